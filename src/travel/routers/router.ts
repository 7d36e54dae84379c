export interface Position {
  lat: number;
  lon: number;
}

/** Row by row, from each source to each target. Infinity: no road. */
export interface Cells {
  meters: Float32Array;
  seconds: Float32Array;
}

/**
 * One kind of road router. An answer is undefined where the router refuses the request for the sake
 * of its points, so that a part of them may still do. Any other failure throws `router-failed`.
 */
export interface Router {
  /** The most sources times targets in one request, and the most of both together. */
  maxPairs: number;
  maxPoints: number;
  table(sources: Position[], targets: Position[]): Promise<Cells | undefined>;
  /** Where each target meets the road, on a trip from `from`. */
  snap(from: Position, targets: Position[]): Promise<Position[] | undefined>;
  /** As a polyline of six decimals. */
  line(from: Position, to: Position): Promise<string | undefined>;
}
