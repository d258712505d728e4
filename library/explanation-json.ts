// What `explain --json` adds to a property. These fields are public, unlike the checker's answers that they come from.
import type { MemoryUpdate } from '../checker/explain/controller/memory-updates.js';
import { mixedChoices } from '../checker/explain/numbers/attainment.js';
import { SolvedMeasure } from '../checker/explain/numbers/solved-measure.js';
import type {
  Indistinguishable,
  JointMove,
  Memory,
  Mix,
  Reason,
  RuleList,
  Rules,
  State,
  StateKey,
  StrategyEntry,
  Trace,
  UniformAccount,
  View,
} from '../checker/explain/questions.js';
import { strategyEntries } from '../checker/explain/plays/strategy-entries.js';
import type { Span } from '../language/spans.js';
import type * as json from './explanation-types.js';
import type { Explanation, ValueExplanation } from './explanation.js';
import { stateObject } from './state-objects.js';
import type { Moves, State as StateObject } from './types.js';

/** What is needed to place a subformula, and to name the values of a state. */
type Source = Pick<Explanation, 'solved' | 'spans'>;

/** The strategy's entries are made as they are read. */
type Lazy<Json extends { strategy: unknown[] }> = Omit<Json, 'strategy'> & {
  strategy: Iterable<Json['strategy'][number]>;
};

export function explanationJson(explanation: Explanation): Lazy<json.Explanation> {
  const { summary, spans, memoryUpdates = [] } = explanation;
  return {
    reason: { ...stateJson(summary.state, explanation), ...reasonJson(summary.reason, explanation) },
    ...(summary.trace && { trace: traceJson(summary.trace, explanation) }),
    remarks: summary.remarks.map(({ message, origin }) => ({ message, ...placeOf(spans[origin]) })),
    ...(summary.uniform && { uniform: summary.uniform.map((account) => uniformJson(account, explanation)) }),
    ...(summary.knowledge && { knowledge: traceJson(summary.knowledge, explanation) }),
    ...rulesJson(explanation.rules),
    ...(memoryUpdates.length > 0 && { memoryUpdates: memoryUpdates.map(updateJson) }),
    strategy: explanation.withinLimits(strategyJson(explanation)),
  };
}

export function valueJson(explanation: ValueExplanation): Lazy<json.ValueExplanation> {
  const { state, agents, isForGoal, dearest } = explanation.attainment;
  return {
    ...stateJson(state, explanation),
    agents,
    forGoal: isForGoal,
    ...(dearest && { dearestPlay: { ...traceJson(dearest, explanation), costs: dearest.costs } }),
    ...rulesJson(explanation.rules),
    strategy: explanation.withinLimits(mixesJson(explanation)),
  };
}

function* mixesJson(source: Source): Generator<json.ValueExplanation['strategy'][number]> {
  for (const { state, memory, stepsLeft, mix } of mixedChoices(SolvedMeasure.of(source.solved))) {
    yield {
      ...stateJson(state, source),
      ...(memory && { memory: owedJson(memory) }),
      ...(stepsLeft !== undefined && { stepsLeft }),
      mix: mixJson(mix),
    };
  }
}

function mixJson(mix: Mix): json.Mix {
  return mix.map(({ moves, odds }) => ({ moves: byAgent(moves), odds }));
}

function stateJson(state: State, source: Source): json.NamedState {
  return { state: state.name, valuation: valuationJson(state, source) };
}

function valuationJson({ key }: State, { solved }: Source): StateObject {
  return stateObject(solved.explored.space.system, key.split(',').map(Number));
}

function reasonJson(reason: Reason, source: Source): json.Reason {
  const { text, origin, holds, parts, indistinguishable, grounds, settledBy, values } = reason;
  return {
    subformula: text,
    ...placeOf(source.spans[origin]),
    holds,
    ...(indistinguishable && { lookalikes: indistinguishable.map((link) => lookalikeJson(link, source)) }),
    ...(values && { values: Object.fromEntries(values.map(({ text, value }) => [text, value])) }),
    ...(grounds && { grounds: grounds.map(({ agents, sees }) => ({ agents, sees: viewJson(sees) })) }),
    ...(settledBy && { settledBy: settledBy.map((part) => reasonJson(part, source)) }),
    parts: parts.map((part) => reasonJson(part, source)),
  };
}

function lookalikeJson({ agents, state }: Indistinguishable, source: Source): json.Lookalike {
  return { agents, ...stateJson(state, source) };
}

function traceJson({ steps, loopsTo, finally: last }: Trace, source: Source): json.Trace {
  return {
    steps: steps.map(({ state, grandMove }) => ({
      ...stateJson(state, source),
      ...(grandMove && { moves: byAgent(grandMove) }),
      ...(grandMove?.some(({ idle }) => idle) && {
        idle: grandMove.flatMap(({ agent, idle }) => (idle ? [agent] : [])),
      }),
      ...(grandMove?.some(({ follows }) => follows) && { follows: followsJson(grandMove, source) }),
    })),
    ...(loopsTo !== undefined && { loopsTo }),
    ...(last && { finally: reasonJson(last, source) }),
  };
}

function followsJson(grandMove: JointMove, { spans }: Source): Record<string, json.FollowedRule> {
  const entries = grandMove.flatMap(({ agent, follows }) => {
    const { strategy, rule } = follows ?? {};
    return strategy ? [[agent, { strategy, ...(rule && { rule: rule.number, ...placeOf(spans[rule.origin]) }) }]] : [];
  });
  return Object.fromEntries(entries);
}

function uniformJson(account: UniformAccount, source: Source): json.UniformAccount {
  const { subformula, state, coalition, kind } = account;
  return {
    subformula: subformula.text,
    ...placeOf(source.spans[subformula.origin]),
    ...stateJson(state, source),
    coalition,
    kind,
    ...('starts' in account && {
      starts: account.starts.items.map(({ name }) => name),
      startValuations: account.starts.items.map((start) => valuationJson(start, source)),
    }),
    ...(kind === 'perfect-information' && {
      lostIn: account.lostIn.name,
      lostInValuation: valuationJson(account.lostIn, source),
      path: traceJson({ steps: account.path }, source),
    }),
    ...(kind === 'plan' && {
      plan: account.plans.flatMap(({ agent, choices }) =>
        choices.items.map(({ view, move }) => ({ agent, sees: viewJson(view), move })),
      ),
    }),
    ...(kind === 'views' && {
      clashes: account.clashes.map(({ agent, view, states }) => ({
        agent,
        sees: viewJson(view),
        states: states.map(({ state, viableMoves, path }) => ({
          ...stateJson(state, source),
          viableMoves,
          path: traceJson({ steps: path }, source),
        })),
      })),
    }),
  };
}

function viewJson(view: View): json.Sight {
  return 'states' in view ? view.states : Object.fromEntries(view.values);
}

/** `rules` is the plain case: one coalition wins, and needs no memory. */
function rulesJson({ lists, absent }: Rules): Pick<json.Explanation, 'rules' | 'ruleLists' | 'noRules'> {
  if (absent) return absent.cause === 'no-choice' ? {} : { noRules: absent };
  const isPlain = lists.every(
    ({ subformula, replies, memory, stepsLeft }) => !subformula && !replies && !memory && !stepsLeft,
  );
  const plain = lists.flatMap(({ agent, rules }) =>
    rules.map(({ when, move, mix }) => ({ agent, when, move, ...(mix && { mix: mixJson(mix) }) })),
  );
  return { ...(isPlain && { rules: plain }), ruleLists: lists.map(listJson) };
}

function listJson({ agent, subformula, memory, stepsLeft, replies, rules }: RuleList): json.RuleList {
  return {
    agent,
    ...(subformula && { subformula: subformula.text }),
    ...(memory && { memory: owedJson(memory) }),
    ...(stepsLeft && { stepsLeft }),
    ...(replies && { replies }),
    rules: rules.map(({ when, against, move, mix }) => ({
      when,
      ...(against && { against: byAgent(against) }),
      move,
      ...(mix && { mix: mixJson(mix) }),
    })),
  };
}

function updateJson({ subformula, from, rules }: MemoryUpdate): json.MemoryUpdate {
  return { subformula: subformula.text, ...(from && { from: owedJson(from) }), rules };
}

function* strategyJson(source: Source): Generator<json.StrategyEntry> {
  for (const entry of strategyEntries(source.solved)) {
    const { state, subformula, against, againstSet, moves, forces, next, indistinguishable, memory, leadsTo } = entry;
    yield {
      ...stateJson(state, source),
      subformula: subformula.text,
      ...placeOf(source.spans[subformula.origin]),
      ...(againstSet && { against: againstSet.map(({ name }) => name) }),
      ...(against && { against: byAgent(against) }),
      ...(moves && { moves: byAgent(moves) }),
      ...(forces && { forces: forces.map(({ name }) => name) }),
      ...(next && { next: next.name, nextValuation: valuationJson(next, source) }),
      ...(indistinguishable && { lookalike: lookalikeJson(indistinguishable, source) }),
      ...(memory && { memory: memoryJson(memory, leadsTo, source) }),
    };
  }
}

function memoryJson(
  memory: NonNullable<StrategyEntry['memory']>,
  leadsTo: StateKey[],
  source: Source,
): json.StrategyEntry['memory'] {
  const { explored } = source.solved;
  const next = leadsTo.map((key, at) => ({
    ...stateJson(explored.describe(explored.stateFor(key)), source),
    ...(memory.next[at] !== undefined && { id: memory.next[at] }),
  }));
  return { ...owedJson(memory), first: memory.isFirst, next };
}

function owedJson({ id, owes, standing, awaits }: Memory): json.Memory {
  return { id, owes, standing, awaits };
}

function byAgent(moves: JointMove): Moves {
  return Object.fromEntries(moves.map(({ agent, move }) => [agent, move]));
}

function placeOf({ start }: Span): json.Place {
  return { line: start.line + 1, column: start.character + 1 };
}
