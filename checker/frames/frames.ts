import { EffectivityFrame, ShapeEffectivityFrame } from './effectivity-frame.js';
import type { StateSpace } from '../space/state-space.js';
import { threshold } from '../base/thresholds.js';
import type { Frame } from './frame.js';
import { GameFrame } from './game-frame.js';

/** With more edges than this, merging equal slots state by state costs a local engine more than it saves. */
const MAX_EDGES_TO_MERGE = threshold('effectivityByShape', { usual: 10_000, forced: 0 });

/** `quick effectivity` has minimal sets for each shared outcome table, and for each state only where that is cheap. */
export type FrameKind = 'game' | 'effectivity' | 'quick effectivity';

/** The frames over a state space, each filled in by need. */
export class Frames {
  readonly game: GameFrame;
  readonly effectivity: EffectivityFrame;
  private readonly effectivityByShape: ShapeEffectivityFrame;

  constructor(readonly space: StateSpace) {
    this.game = new GameFrame(space);
    this.effectivityByShape = new ShapeEffectivityFrame(space);
    this.effectivity = new EffectivityFrame(this.effectivityByShape);
  }

  ofKind(kind: FrameKind): Frame {
    const { space } = this;
    if (kind === 'game') return this.game;
    const merges = kind === 'effectivity' || space.given.size > 0 || space.edgeCount <= MAX_EDGES_TO_MERGE.value;
    return merges ? this.effectivity : this.effectivityByShape;
  }
}
