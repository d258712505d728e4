import { has } from '../base/collections/bit-set.js';
import { convertEagerly } from '../engines/explicit/eager-conversion.js';
import type { Explainer } from '../explain/explainer.js';
import { minimalSets } from '../explain/states/moves.js';
import { hasUniformReading, partsOf } from '../logic/structure.js';
import type { Property } from '../model/formula.js';
import { Conditions } from '../space/conditions.js';
import type { Coalition } from '../model/system.js';
import { error, type Problem, Refusal } from '../base/problem.js';
import { hasNotation } from '../logic/notation.js';
import { PropertyWriter } from './families.js';
import { FormulaWriter } from './formula-writer.js';
import { Identifiers, type Keywords, noteIfRenamed } from './identifiers.js';
import { isQuantifier } from '../model/formula-kinds.js';

/** With more agents there are too many coalitions to list them all. */
const MAX_AGENTS_FOR_ALL_COALITIONS = 5;

/**
 * The lines of an `.amc` file with `forces`, in which the properties keep their names and verdicts. A family is
 * exported whole. Whatever can be refused is worked out before the first line.
 */
export function exportEffectivity(explainer: Explainer, wanted: Property[], keywords: Keywords): Iterable<string> {
  const { space, query, frames, budget } = explainer;
  const { agents, dynamics } = space.system;
  const families = new Set(wanted.map(({ family }) => family));
  const properties = query.properties.filter(({ family }) => families.has(family));
  refuseWhatFramesLack(explainer, properties);

  const identifiers = new Identifiers(keywords);
  const declarations = new PropertyWriter(properties, identifiers);
  const agentNames = agents.map(({ name }) => identifiers.fresh(name));
  const named = dynamics.kind === 'table' ? dynamics.states.map(({ name }) => identifiers.fresh(name)) : undefined;
  const roots = properties.map(({ formula }) => formula);
  const formulas = new FormulaWriter(query, roots, agentNames, identifiers);
  const states = [...space.allStates()];
  const stateNames = new Map<number, string>();
  for (const [index, state] of states.entries()) {
    stateNames.set(state, named?.[state] ?? identifiers.fresh(`s${index}`));
    budget.tick(1000);
  }

  const conditions = new Conditions(query.expressions, space);
  const labels = [...formulas.labels.values()].map((label) => ({
    ...label,
    holds: conditions.statesWhere(label.condition, budget),
  }));
  const listsAll = agents.length <= MAX_AGENTS_FOR_ALL_COALITIONS;
  const coalitions = listsAll ? allCoalitions(agents.length) : namedCoalitions(explainer);
  convertEagerly(frames.effectivity, coalitions, budget);

  const namesOf = (members: number[]): string[] => members.map((state) => stateNames.get(state) as string);
  const braced = (names: string[]): string => `{${names.join(', ')}}`;
  function* lines(): Generator<string> {
    yield '// An effectivity frame: for each state, the minimal sets of next states that each coalition can force.';
    if (!listsAll)
      yield "// It lists only the coalitions in the model's properties. Others may seem weaker than they are.";
    for (const [agent, name] of agentNames.entries())
      yield `agent ${name} {}${noteIfRenamed(name, agents[agent].name)}`;
    for (const [state, name] of stateNames) {
      const original = explainer.describe(state);
      yield '';
      yield `${original.initial ? 'initial ' : ''}state ${name} {${noteIfRenamed(name, original.name)}`;
      for (const coalition of coalitions) {
        const sets = minimalSets(explainer, state, coalition).map((set) => braced(namesOf(set)));
        yield `  ${braced(coalition.map((agent) => agentNames[agent]))} forces ${sets.join(', ')}`;
      }
      yield '}';
    }
    yield '';
    for (const { name, original, holds } of labels) {
      const holding = namesOf(states.filter((state) => has(holds, state)));
      yield `label ${name} = ${holding.join(' | ') || 'false'}${noteIfRenamed(name, original)}`;
    }
    yield '';
    yield* declarations.lines(({ formula }, asOperand) => formulas.text(formula, asOperand ? 'or' : 'fixpoint'));
  }
  return lines();
}

function refuseWhatFramesLack(
  { query, model: { isNondeterministic, hasDeadEnds } }: Explainer,
  properties: Property[],
): void {
  const { formulas, fairness = [] } = query;
  const roots = properties.map(({ formula }) => formula);
  const parts = partsOf(formulas, roots).map((id) => formulas[id]);
  const knowledge = parts.find(({ kind }) => kind === 'knows');
  const uniform = parts.find(hasUniformReading);
  const onMoves = parts.find(({ kind }) => kind === 'with' || kind === 'measure' || kind === 'calculation');
  const unspellable = parts.find((part): boolean => 'window' in part && !hasNotation(part));
  const lacks = (why: string, origin?: number): Problem =>
    error('unsupported', `This cannot be exported as an effectivity frame: ${why}.`, origin);
  const problems = [
    knowledge &&
      lacks(
        'it speaks of knowledge, and a frame does not say what agents see. Choose other properties with --property',
        knowledge.origin,
      ),
    uniform &&
      lacks(
        'its strategies go by what agents see, and a frame does not say what that is. Choose other properties with --property',
        uniform.origin,
      ),
    onMoves &&
      lacks(
        `${onMoves.kind === 'with' ? 'a strategy names' : 'odds and costs belong to'} moves, and a frame has none. Choose other properties with --property`,
        onMoves.origin,
      ),
    unspellable && lacks('only `F<=k` and `G<=k` can be written with a bound on steps', unspellable.origin),
    fairness.length > 0 &&
      lacks('it has fairness constraints, which a frame does not keep', formulas[fairness[0]].origin),
    isNondeterministic && lacks('it is nondeterministic, and in a frame all agents together fix the next state'),
    hasDeadEnds && lacks('it has dead ends, and in a frame every move leads to some state'),
  ].filter((problem) => typeof problem === 'object');
  if (problems.length > 0) throw new Refusal(problems);
}

function allCoalitions(agentCount: number): Coalition[] {
  let all: Coalition[] = [[]];
  for (let agent = 0; agent < agentCount; agent++) all = [...all, ...all.map((others) => [...others, agent])];
  return all.sort((a, b) => a.length - b.length);
}

/** Lists the coalitions that the query names, and the empty one, whose sets are the possible outcomes. */
function namedCoalitions({ query }: Explainer): Coalition[] {
  const named = query.formulas.flatMap((formula) => (isQuantifier(formula) ? [formula.coalition] : []));
  return [...new Map([[], ...named].map((coalition) => [coalition.join(), coalition])).values()];
}
