// The steps that written strategies allow. Only the followers' protocols differ from those of the whole model.
import { PropertyFault } from '../../base/problem.js';
import { threshold } from '../../base/thresholds.js';
import { FALSE } from '../../bdd/node-table.js';
import type { Bdd } from '../../bdd/node-table.js';
import type { ExpressionId } from '../../model/expression.js';
import { faultOfCondition, type StateProblem } from '../../model/faults.js';
import type { Query } from '../../model/formula.js';
import { type Narrowing, narrowingOf } from '../../model/narrowing.js';
import type { Profile } from '../../model/written-strategy.js';
import { Circuits } from './circuits.js';
import { problemAmong } from './problems.js';
import { SymbolicSteps } from './steps.js';
import type { SymbolicSpace } from './symbolic-space.js';

/** A session outlives its queries, so only the steps for the latest few profiles stay. */
const MAX_KEPT = threshold('forgetsEffects', { usual: 32, forced: 1 });

interface Narrowed {
  steps: SymbolicSteps;
  /** The states in which a rule cannot be evaluated. */
  faulty: Bdd;
  /** The states found when the steps were last asked for. */
  found: Bdd | undefined;
}

const kept = new WeakMap<SymbolicSpace, Map<Narrowing, Narrowed>>();

/** Ask again for each use, since a later call may release the steps. A rule that cannot be evaluated is thrown. */
export function stepsUnder(space: SymbolicSpace, query: Query, profile: Profile | undefined): SymbolicSteps {
  return profile ? narrowedSteps(space, narrowingOf(space.declared, query, profile)) : space.steps;
}

export function narrowedSteps(space: SymbolicSpace, narrowing: Narrowing): SymbolicSteps {
  const all = kept.get(space) ?? startKeeping(space);
  const narrowed = all.get(narrowing) ?? narrow(space, narrowing);
  all.delete(narrowing);
  all.set(narrowing, narrowed);
  for (const [oldest, { steps }] of [...all].slice(0, -MAX_KEPT.value)) {
    steps.release();
    all.delete(oldest);
  }
  if (narrowed.found === space.found) return narrowed.steps;
  const { expressions, isSound } = narrowing;
  if (space.bdd.meets(space.found, narrowed.faulty)) {
    const describe = (valuation: number[]): StateProblem => faultOfCondition(expressions, isSound, valuation);
    throw new PropertyFault(problemAmong(space, narrowed.faulty, describe));
  }
  if (space.isComplete) narrowed.steps.narrowTo(space.found);
  narrowed.found = space.found;
  return narrowed.steps;
}

function startKeeping(space: SymbolicSpace): Map<Narrowing, Narrowed> {
  const all = new Map<Narrowing, Narrowed>();
  space.bdd.holders.add(() => [...all.values()].flatMap(({ faulty, found = FALSE }) => [faulty, found]));
  kept.set(space, all);
  return all;
}

function narrow({ bdd, encoding, rules }: SymbolicSpace, { expressions, followers, isSound }: Narrowing): Narrowed {
  return Circuits.with(encoding, expressions, (circuits) => {
    const protocols = [...rules.protocols];
    for (const { strategy, allows, admits } of followers) {
      const plays = (condition: ExpressionId, move: number): Bdd =>
        bdd.and(encoding.spells(encoding.moveBits[strategy.agent], move), circuits.holds(condition));
      // In a named state that needs no move, the agent may have none.
      const hasMove = bdd.any(admits.map((condition) => circuits.holds(condition)));
      protocols[strategy.agent] = bdd.ifThenElse(hasMove, bdd.any(allows.map(plays)), protocols[strategy.agent]);
    }
    const faulty = bdd.scoped(() => circuits.of(isSound).fails);
    return { steps: new SymbolicSteps(encoding, { ...rules, protocols }), faulty, found: undefined };
  });
}
