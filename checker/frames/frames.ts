import { EffectivityFrame, ShapeEffectivityFrame } from './effectivity-frame.js';
import type { StateSpace } from '../space/state-space.js';
import { type Engine, worksOnGameFrame } from '../base/options.js';
import { threshold } from '../base/thresholds.js';
import type { Frame } from './frame.js';
import { GameFrame } from './game-frame.js';

/** With more edges than this, merging equal slots state by state costs a local engine more than it saves. */
const MAX_EDGES_TO_MERGE = threshold('effectivityByShape', { usual: 10_000, forced: 0 });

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

  for(engine: Engine, isConverted: boolean): Frame {
    const { space } = this;
    if (worksOnGameFrame(engine)) return this.game;
    const merges =
      engine === 'ef-game' || isConverted || space.given.size > 0 || space.edgeCount <= MAX_EDGES_TO_MERGE.value;
    return merges ? this.effectivity : this.effectivityByShape;
  }
}
