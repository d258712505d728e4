import type { Budget } from '../budget.js';
import { EffectivityFrame, ShapeEffectivityFrame } from '../effectivity/effectivity-frame.js';
import type { Coalition, System } from '../model/model.js';
import { openSpace } from '../model/open-space.js';
import type { StateSpace } from '../model/state-space.js';
import type { Engine } from '../options.js';
import type { Frame } from './frame.js';
import { GameFrame } from './game-frame.js';

/** With more edges than this, merging equal slots state by state costs a local engine more than it saves. */
const MAX_EDGES_TO_MERGE = 10_000;

/** A state space and the frames over it, each filled in by need. */
export class Frames {
  readonly space: StateSpace;
  readonly game: GameFrame;
  readonly effectivity: EffectivityFrame;
  private readonly effectivityByShape: ShapeEffectivityFrame;

  constructor(system: System) {
    this.space = openSpace(system);
    this.game = new GameFrame(this.space);
    this.effectivityByShape = new ShapeEffectivityFrame(this.space);
    this.effectivity = new EffectivityFrame(this.effectivityByShape);
  }

  for(engine: Engine, isConverted: boolean): Frame {
    const { space } = this;
    if (engine.startsWith('cgf')) return this.game;
    const merges =
      engine === 'ef-game' || isConverted || space.given.size > 0 || space.targets.length <= MAX_EDGES_TO_MERGE;
    return merges ? this.effectivity : this.effectivityByShape;
  }

  /** Needs a complete space. */
  convertAll(coalitions: readonly Coalition[], budget: Budget): void {
    const { size } = this.space;
    const allChoices = coalitions.map((coalition) => this.effectivity.choices(coalition));
    Object.assign(budget.progress, { phase: 'convert', total: size });
    for (let state = 0; state < size; state++) {
      budget.progress.done = state;
      for (const choices of allChoices) choices.familyOf(state, budget);
      budget.tick(100);
    }
  }
}
