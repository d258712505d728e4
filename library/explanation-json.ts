// What `explain --json` adds to a property. These fields are public, unlike the checker's answers that they come from.
import type { SolvedProperty } from '../checker/explain/property/solved-property.js';
import type {
  Indistinguishable,
  JointMove,
  Memory,
  Reason,
  RuleList,
  Rules,
  StrategyEntry,
  Trace,
  UniformAccount,
  View,
} from '../checker/explain/questions.js';
import { strategyEntries } from '../checker/explain/plays/strategy-entries.js';
import type { Span } from '../language/spans.js';
import type { Explanation } from './explanation.js';

export function explanationJson(explanation: Explanation): object {
  const { summary, spans } = explanation;
  return {
    reason: { state: summary.state.name, ...reasonJson(summary.reason, spans) },
    ...(summary.trace && { trace: traceJson(summary.trace, spans) }),
    remarks: summary.remarks.map(({ message, origin }) => ({ message, ...placeOf(spans[origin]) })),
    ...(summary.uniform && { uniform: summary.uniform.map((account) => uniformJson(account, spans)) }),
    ...(summary.knowledge && { knowledge: traceJson(summary.knowledge, spans) }),
    ...rulesJson(explanation.rules),
    strategy: explanation.withinLimits(strategyJson(explanation)),
  };
}

function reasonJson(reason: Reason, spans: Span[]): object {
  const { text, origin, holds, parts, indistinguishable, grounds, settledBy, values } = reason;
  return {
    subformula: text,
    ...placeOf(spans[origin]),
    holds,
    ...(indistinguishable && { lookalikes: indistinguishable.map(indistinguishableJson) }),
    ...(values && { values: Object.fromEntries(values.map(({ text, value }) => [text, value])) }),
    ...(grounds && { grounds: grounds.map(({ agents, sees }) => ({ agents, sees: viewJson(sees) })) }),
    ...(settledBy && { settledBy: settledBy.map((part) => reasonJson(part, spans)) }),
    parts: parts.map((part) => reasonJson(part, spans)),
  };
}

function indistinguishableJson({ agents, state }: Indistinguishable): object {
  return { agents, state: state.name };
}

function traceJson({ steps, loopsTo, finally: last }: Trace, spans: Span[]): object {
  return {
    steps: steps.map(({ state, grandMove }) => ({
      state: state.name,
      ...(grandMove && { moves: byAgent(grandMove) }),
      ...(grandMove?.some(({ idle }) => idle) && {
        idle: grandMove.flatMap(({ agent, idle }) => (idle ? [agent] : [])),
      }),
      ...(grandMove?.some(({ follows }) => follows) && { follows: followsJson(grandMove, spans) }),
    })),
    ...(loopsTo !== undefined && { loopsTo }),
    ...(last && { finally: reasonJson(last, spans) }),
  };
}

function followsJson(grandMove: JointMove, spans: Span[]): object {
  const entries = grandMove.flatMap(({ agent, follows }) => {
    const { strategy, rule } = follows ?? {};
    return strategy ? [[agent, { strategy, ...(rule && { rule: rule.number, ...placeOf(spans[rule.origin]) }) }]] : [];
  });
  return Object.fromEntries(entries);
}

function uniformJson(account: UniformAccount, spans: Span[]): object {
  const { subformula, state, coalition, kind } = account;
  return {
    subformula: subformula.text,
    ...placeOf(spans[subformula.origin]),
    state: state.name,
    coalition,
    kind,
    ...('starts' in account && { starts: account.starts.items.map(({ name }) => name) }),
    ...(kind === 'perfect-information' && {
      lostIn: account.lostIn.name,
      path: traceJson({ steps: account.path }, spans),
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
          state: state.name,
          viableMoves,
          path: traceJson({ steps: path }, spans),
        })),
      })),
    }),
  };
}

function viewJson(view: View): object {
  return 'states' in view ? view.states : Object.fromEntries(view.values);
}

/** `rules` is the plain case: one coalition wins, and needs no memory. */
function rulesJson({ lists, absent }: Rules): object {
  if (absent) return absent.cause === 'no-choice' ? {} : { noRules: absent };
  const isPlain = lists.every(({ subformula, replies }) => !subformula && !replies);
  const plain = lists.flatMap(({ agent, rules }) => rules.map(({ when, move }) => ({ agent, when, move })));
  return { ...(isPlain && { rules: plain }), ruleLists: lists.map(listJson) };
}

function listJson({ agent, subformula, memory, replies, rules }: RuleList): object {
  return {
    agent,
    ...(subformula && { subformula: subformula.text }),
    ...(memory && { memory: owedJson(memory) }),
    ...(replies && { replies }),
    rules: rules.map(({ when, against, move }) => ({
      when,
      ...(against && { against: byAgent(against) }),
      move,
    })),
  };
}

/** `JSON.stringify` leaves out the fields that do not apply. */
function* strategyJson({ solved, spans }: Explanation): Generator<object> {
  for (const entry of strategyEntries(solved)) {
    const { state, subformula, against, againstSet, moves, forces, next, indistinguishable } = entry;
    const { line, column } = placeOf(spans[subformula.origin]);
    yield {
      state: state.name,
      subformula: subformula.text,
      line,
      column,
      against: against ? byAgent(against) : againstSet?.map(({ name }) => name),
      moves: moves && byAgent(moves),
      forces: forces?.map(({ name }) => name),
      next: next?.name,
      lookalike: indistinguishable && indistinguishableJson(indistinguishable),
      memory: memoryJson(solved, entry),
    };
  }
}

function memoryJson({ explored: explainer }: SolvedProperty, { memory, leadsTo }: StrategyEntry): object | undefined {
  if (!memory) return undefined;
  const { isFirst, next } = memory;
  const then = leadsTo.map((key, at) => ({ state: explainer.describe(explainer.stateFor(key)).name, id: next[at] }));
  return { ...owedJson(memory), first: isFirst, next: then };
}

function owedJson({ id, owes, standing, awaits }: Memory): object {
  return { id, owes, standing, awaits };
}

function byAgent(moves: JointMove): Record<string, string> {
  return Object.fromEntries(moves.map(({ agent, move }) => [agent, move]));
}

function placeOf({ start }: Span): { line: number; column: number } {
  return { line: start.line + 1, column: start.character + 1 };
}
