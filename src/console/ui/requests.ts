import { useEffect, useState } from 'preact/hooks';
import { type Fault, VoltrouteError } from '../../model/errors.js';

/** Why something was refused. */
export type Faults = Pick<Fault, 'message' | 'path'>[];

export function faultsOf(error: unknown): Faults {
  if (error instanceof VoltrouteError) return error.faults;
  return [{ message: error instanceof Error ? error.message : String(error) }];
}

export interface Answer<Value> {
  /** The last one stays while the next is awaited. */
  value?: Value;
  faults?: Faults;
  busy: boolean;
}

/** Asks again when one of `inputs` changes and has rested for `delayMs`. Late answers are dropped. */
export function useAnswer<Value>(
  ask: () => Promise<Value | undefined>,
  inputs: unknown[],
  delayMs = 0,
): Answer<Value> {
  const [answer, setAnswer] = useState<Omit<Answer<Value>, 'busy'> & { inputs?: unknown[] }>({});
  useEffect(() => {
    let isWanted = true;
    const timer = setTimeout(async () => {
      const outcome = await ask().then(
        (value) => ({ value }),
        (error: unknown) => ({ faults: faultsOf(error) }),
      );
      if (isWanted) setAnswer({ ...outcome, inputs });
    }, delayMs);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, inputs);
  const busy = !answer.inputs?.every((input, i) => Object.is(input, inputs[i]));
  return { value: answer.value, faults: busy ? undefined : answer.faults, busy };
}

export interface Attempt {
  busy: boolean;
  faults?: Faults;
  run: (work: () => Promise<unknown>) => void;
}

/** Runs what a button does, one at a time, and keeps its refusal for showing beside it. */
export function useAttempt(): Attempt {
  const [state, setState] = useState<Omit<Attempt, 'run'>>({ busy: false });
  const run = (work: () => Promise<unknown>) => {
    if (state.busy) return;
    setState({ busy: true });
    work().then(
      () => setState({ busy: false }),
      (error: unknown) => setState({ busy: false, faults: faultsOf(error) }),
    );
  };
  return { ...state, run };
}
