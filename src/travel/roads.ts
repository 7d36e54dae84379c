import { createHash } from 'node:crypto';
import type { Location, Problem, StraightTravel } from '../model/problem.js';
import type { RoadCache, RoadLine, RoadProblem, RoadSettings, Roads } from '../model/roads.js';
import { Atlas } from './atlas.js';
import { explainPlan, offRoadCauses } from './explain.js';
import { Lines } from './lines.js';
import { Loader } from './loader.js';
import { forEachPaced } from './pace.js';
import { keyOf, type Point } from './point.js';
import { cutOffPlaces, matrixOf } from './road-matrix.js';
import type { Estimator } from './road-scale.js';
import { RouterHealth } from './router-health.js';
import { connect } from './routers/http.js';
import { osrm } from './routers/osrm.js';
import type { Router } from './routers/router.js';
import { valhalla } from './routers/valhalla.js';
import { locationsOf, type Survey, surveyOf } from './survey.js';

const DEFAULT_MAX_SNAP_METERS = 500;
/** A matrix of this many points takes 400 MB. */
const MOST_POINTS = 5000;
/** What no problem has used for this long leaves the memory, and stays in the cache. */
const KEEP_SECONDS = 1800;
const FORGETS_PER_CALL = 50;
const TYPICAL_ARC_METERS = 2000;

export interface RoadParts {
  cache?: RoadCache;
  /** In seconds. It times the pauses after a failure, and what stays in memory. */
  now?: () => number;
}

export function createRoads(settings: RoadSettings, parts: RoadParts = {}): Roads {
  return new RoutedRoads(settings, parts.now ?? (() => performance.now() / 1000), parts.cache);
}

class RoutedRoads implements Roads {
  private readonly closing = new AbortController();
  private readonly router: Router;
  /** Tells this router's answers from others' in the cache, without storing its address. */
  private readonly name: string;
  private readonly atlas: Atlas;
  private readonly health: RouterHealth;
  private readonly lines: Lines;
  private readonly recalled = new WeakSet<Point>();
  /** Loads run one after another. */
  private loading: Promise<unknown> = Promise.resolve();
  private loadsBegun = 0;
  private loadsOver = 0;
  private isBehind = false;

  constructor(
    settings: RoadSettings,
    private readonly now: () => number,
    private readonly cache?: RoadCache,
  ) {
    const { kind, url, profile, maxSnapMeters = DEFAULT_MAX_SNAP_METERS } = settings;
    const identity = JSON.stringify([kind, url, profile, maxSnapMeters]);
    this.router = { osrm, valhalla }[kind](connect(settings, this.closing.signal), settings);
    this.name = createHash('sha256').update(identity).digest('hex').slice(0, 16);
    this.atlas = new Atlas(maxSnapMeters);
    this.health = new RouterHealth(now);
    this.lines = new Lines(this.router, new RouterHealth(now), this.name, cache);
  }

  async resolve(problem: Problem, { waitSeconds = Infinity } = {}): Promise<RoadProblem> {
    const { travel } = problem;
    const locations = locationsOf(problem);
    if (travel.kind === 'matrix' || locations[0]?.lat === undefined) {
      return { problem, estimatedShare: 0, explain: (plan) => plan };
    }
    if (locations.length > MOST_POINTS && new Set(locations.map(keyOf)).size > MOST_POINTS) {
      return withoutMatrix(problem, this.atlas.scale.estimator(travel));
    }
    const survey = surveyOf(problem, this.atlas, this.now());
    // A load under way may still write to the columns that this would hand on.
    if (this.loadsOver === this.loadsBegun) {
      this.atlas.forgetBefore(this.now() - KEEP_SECONDS, FORGETS_PER_CALL);
    }
    await this.recall(survey.places);
    if (this.health.mayAsk) await this.loadWithin(survey, waitSeconds);
    return this.roadProblemOf(survey, travel);
  }

  line(locations: Location[]): Promise<RoadLine> {
    return this.lines.through(locations);
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.loading;
  }

  private async recall(places: Point[]): Promise<void> {
    const fresh = places.filter((point) => !this.recalled.has(point));
    const tiles = this.cache?.tilesOf(
      this.name,
      fresh.map(({ key }) => key),
    );
    await forEachPaced(tiles ?? [], (tile) => this.atlas.recall(tile));
    for (const point of fresh) this.recalled.add(point);
  }

  /** A load that nobody waits for any longer goes on until a newer one takes over. */
  private async loadWithin(survey: Survey, waitSeconds: number): Promise<void> {
    const turn = ++this.loadsBegun;
    let isAwaited = true;
    const isWanted = () => this.health.mayAsk && (isAwaited || turn === this.loadsBegun);
    const done = this.loading.then(() => this.load(survey, isWanted));
    this.loading = done.catch(() => undefined).then(() => (this.loadsOver = turn));

    // A router that has just failed is tried again without holding up the plan.
    const patience = this.health.failure && waitSeconds < Infinity ? 0 : waitSeconds;
    if (patience > 0) this.isBehind = !(await endsWithin(done, patience));
    isAwaited = false;
  }

  private async load(survey: Survey, isWanted: () => boolean): Promise<void> {
    const loader = new Loader(this.router, this.atlas, isWanted, (tile) => {
      this.health.worked();
      this.cache?.saveTile(this.name, tile);
    });
    try {
      await loader.load(survey);
      if (isWanted()) this.health.worked();
    } catch (error) {
      this.health.failed(error);
    }
  }

  private async roadProblemOf(survey: Survey, straight: StraightTravel): Promise<RoadProblem> {
    const estimator = this.atlas.scale.estimator(straight);
    const causes = offRoadCauses(survey, cutOffPlaces(survey, this.atlas));
    const { travel, estimatedShare } = await matrixOf(survey, this.atlas, estimator);
    const isSlow = this.isBehind && estimatedShare > 0;
    return {
      problem: widened({ ...survey.problem, travel }, estimator, estimatedShare),
      estimatedShare,
      outage: this.health.failure ?? (isSlow ? 'the road router has not caught up yet' : undefined),
      explain: (plan) => explainPlan(plan, causes),
    };
  }
}

function withoutMatrix(problem: Problem, estimator: Estimator): RoadProblem {
  const { meters, seconds } = estimator.ratiosAt(TYPICAL_ARC_METERS);
  const speedKmh = (3.6 * meters) / seconds;
  const travel: StraightTravel = { kind: 'straight', detourFactor: meters, speedKmh };
  return {
    problem: widened({ ...problem, travel }, estimator, 1),
    estimatedShare: 1,
    outage: `the road router is not used for a problem of over ${MOST_POINTS} points`,
    explain: (plan) => plan,
  };
}

/** Adds the variance of the estimates to that of every arc, in proportion to their share. */
function widened(problem: Problem, { error }: Estimator, share: number): Problem {
  const { uncertainty } = problem;
  const wider = (own: number, added: number) => Math.min(1, Math.hypot(own, added * share ** 0.5));
  const time = wider(uncertainty.time, error.seconds);
  const energy = wider(uncertainty.energy, error.meters);
  return { ...problem, uncertainty: { ...uncertainty, time, energy } };
}

async function endsWithin(work: Promise<void>, seconds: number): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise<boolean>((resolve) => {
    if (seconds < Infinity) timer = setTimeout(resolve, seconds * 1000, false);
  });
  return Promise.race([work.then(() => true), timeUp]).finally(() => clearTimeout(timer));
}
