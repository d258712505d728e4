import isEqual from 'fast-deep-equal';
import { withinAllowance } from '../base/allowance.js';
import { Budget } from '../base/budget.js';
import type { CheckOptions, Limits, Monitor } from '../base/options.js';
import type { Dispatcher } from '../engines/auto/dispatch.js';
import { allowanceOfDiagrams } from '../engines/auto/explaining.js';
import { featuresOf } from '../engines/common/features.js';
import { REGISTRY } from '../engines/registry.js';
import type { Spaces } from '../engines/spaces.js';
import type { FrameKind } from '../frames/frames.js';
import type { Query } from '../model/formula.js';
import { EnumeratedModel } from './models/enumerated-model.js';
import { Explainer } from './explainer.js';
import { SymbolicModel } from './models/symbolic-model.js';

/** The first of the `properties` is the one that will be asked about first. */
export type QuestionOptions = Limits & Pick<CheckOptions, 'engine' | 'properties' | 'precision'>;

/** Keeps the last explainer for further questions about an equal query, so that they all speak of one strategy. */
export class ExplainerCache {
  private kept: { explainer: Explainer; engine: QuestionOptions['engine']; precision?: number } | undefined;

  constructor(
    private readonly spaces: Spaces,
    private readonly dispatcher: Dispatcher,
  ) {}

  explainerFor(query: Query, options: QuestionOptions, monitor: Monitor): Explainer {
    const { kept } = this;
    const { engine = 'auto', precision } = options;
    const budget = new Budget(options, monitor);
    if (kept?.engine === engine && kept.precision === precision && isEqual(kept.explainer.query, query)) {
      kept.explainer.model.budget = budget;
      return kept.explainer;
    }
    this.kept = undefined;
    kept?.explainer.model.release();
    this.kept = { explainer: this.newExplainer(query, options, budget), engine, precision };
    return this.kept.explainer;
  }

  private newExplainer(query: Query, options: QuestionOptions, budget: Budget): Explainer {
    const { engine = 'auto', properties, precision } = options;
    const { spaces } = this;
    const { system } = spaces;
    const { method, supports } = REGISTRY[engine === 'auto' ? 'symbolic' : engine];
    const roots = query.properties.map(({ formula }) => formula);
    const isSupported = featuresOf(system, query, roots).every((feature) => supports[feature] === 'decides');
    if (method || !isSupported || system.dynamics.kind === 'table')
      return this.onEnumerated(
        query,
        isSupported && method?.frame === 'game' ? 'game' : 'quick effectivity',
        budget,
        precision,
      );

    if (engine === 'symbolic') spaces.symbolic(query, budget).explore();
    const allowance = allowanceOfDiagrams(system, this.dispatcher.countStates(query, budget), budget);
    if (allowance === 0) return this.onEnumerated(query, 'quick effectivity', budget);
    if (allowance === Infinity || engine === 'symbolic') return this.onDiagrams(query, budget);
    // What earlier races have left in the diagrams would make the try go differently from run to run.
    spaces.forgetDiagrams();
    const tried = withinAllowance(budget, allowance, () => {
      const explainer = this.onDiagrams(query, budget);
      if (roots.length > 0) explainer.solve(properties?.[0] ?? 0);
      return explainer;
    });
    if (!tried) spaces.forgetDiagrams();
    return tried?.result ?? this.onEnumerated(query, 'quick effectivity', budget);
  }

  private onEnumerated(query: Query, kind: FrameKind, budget: Budget, precision?: number): Explainer {
    const { exploration } = this.spaces;
    exploration.complete(budget);
    const { frames } = exploration;
    return new Explainer(new EnumeratedModel(frames, frames.ofKind(kind), budget, precision), query);
  }

  private onDiagrams(query: Query, budget: Budget): Explainer {
    const space = this.spaces.symbolic(query, budget);
    space.explore();
    return new Explainer(new SymbolicModel(space), query);
  }
}
