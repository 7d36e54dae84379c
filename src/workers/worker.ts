import { InputError } from '../model/errors.js';
import { timeLimitOf } from '../model/solving.js';
import { runSolver } from '../solvers/run-solver.js';
import { type Assignment, epochMilliseconds, type Outcome } from './assignment.js';
import { joinTeam } from './shared-team.js';

// The default solver loads while the main thread is still reading its file.
import '../solvers/hybrid/hybrid.js';

export default async function work({
  request,
  askedAt,
  stop,
  progress,
  seat,
}: Assignment): Promise<Outcome> {
  const team = seat && joinTeam(seat);
  const waited = (epochMilliseconds() - askedAt) / 1000;
  try {
    const plan = await runSolver(
      { ...request, timeLimitSeconds: timeLimitOf(request) - waited },
      {
        stopped: () => Atomics.load(stop, 0) !== 0,
        onProgress: progress && ((news) => progress.postMessage(news)),
        team,
      },
    );
    return { plan };
  } catch (error) {
    if (error instanceof InputError) return { faults: error.faults };
    throw error;
  } finally {
    team?.leave();
    progress?.close();
  }
}
