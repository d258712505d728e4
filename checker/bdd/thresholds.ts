/** Where the work on diagrams changes its ways. They affect speed and memory, and never a result. */
export interface Thresholds {
  /** Between two calls of the supervisor. */
  stepsPerTick: number;
  /** Garbage is collected once there are this many nodes, given how many survived the last time. */
  nodesToCollect(survivors: number): number;
  /** Neighbouring parts of a conjunction are joined while the result has no more nodes than this. */
  clusterSize: number;
  /** The most nodes, and steps of work, to spend on quantifying variables out ahead of time. */
  hidingSize: number;
  hidingSteps: number;
  /** A larger relation is worth building again for the reachable states alone, in at most so many steps. */
  smallRelation: number;
  narrowingSteps: number;
}

export const USUAL_THRESHOLDS: Thresholds = {
  stepsPerTick: 1024,
  nodesToCollect: (survivors) => Math.max(1 << 19, 2 * survivors),
  clusterSize: 2000,
  hidingSize: 400_000,
  hidingSteps: 1_500_000,
  smallRelation: 30_000,
  narrowingSteps: 30_000_000,
};

/** So low that the small models of tests fall on both sides of them. */
export const LOW_THRESHOLDS: Thresholds = {
  stepsPerTick: 8,
  nodesToCollect: (survivors) => survivors + 1,
  clusterSize: 8,
  hidingSize: 30,
  hidingSteps: 60,
  smallRelation: 5,
  narrowingSteps: 200,
};
