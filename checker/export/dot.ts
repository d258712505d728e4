import { mixText, numberText } from '../base/numbers.js';
import { mark, memoryText, verdictWord } from '../base/wording.js';
import { answer } from '../explain/answer.js';
import type { Explainer } from '../explain/explainer.js';
import { shownMixes } from '../explain/numbers/rules.js';
import { SolvedMeasure } from '../explain/numbers/solved-measure.js';
import type { SolvedProperty } from '../explain/property/solved-property.js';
import { listSteps } from '../explain/states/neighbourhood.js';
import type { StateKey } from '../explain/questions.js';
import { strategyEntries } from '../explain/plays/strategy-entries.js';
import { gistOf, viewText } from '../base/uniform-wording.js';
import { choiceText, circumstancesOf } from '../explain/wording.js';
import { measureIn } from '../model/formula.js';

const MOVES_PER_EDGE = 4;
const CHOICES_PER_STATE = 6;
/** Graphviz cannot lay out a label that is many thousands of characters wide. */
const MAX_LINE_LENGTH = 500;
/** Graphviz also rejects a quoted string of over 16,384 bytes, but joins strings that have a `+` between them. */
const LINES_PER_STRING = 8;
const HOLDS = { mark: mark(true), fill: '#d3f0d8' };
const FAILS = { mark: mark(false), fill: '#fadbd8' };
const STRATEGY_EDGE = ', color="#1f5fbf", fontcolor="#1f5fbf", penwidth=2.5';

/** What the winner does in one state. */
interface Conduct {
  choices: string[];
  count: number;
  targets: Set<StateKey>;
}

interface Choice {
  state: StateKey;
  text: string;
  leadsTo: StateKey[];
}

/** The lines of a Graphviz graph of the states and steps. A property adds its verdicts or numbers, and its strategy. */
export function exportDot(explainer: Explainer, property?: number): Iterable<string> {
  const { space, query } = explainer;
  const asked = property === undefined ? undefined : query.properties[property];
  const holdsIn = asked && !asked.isValue ? explainer.truthOf(asked.formula) : undefined;
  const numbers = asked?.isValue && explainer.measurementOf(asked.formula);
  const conducts = property === undefined ? undefined : conductByState(explainer, property);
  const title = [
    `Moves: (${space.system.agents.map(({ name }) => name).join(', ')}). Initial states have a double border.`,
  ];
  if (asked?.isValue) {
    title.unshift(`Each state has its ${asked.name}. Thick edges follow the strategy that attains it.`);
  } else if (property !== undefined) {
    const verdict = verdictWord(explainer.solve(property).holds);
    title.unshift(`${asked?.name} ${verdict}. Thick edges follow the winner's strategy.`);
    title.push(...uniformLines(explainer, property));
  }

  function* lines(): Generator<string> {
    yield 'digraph game {';
    yield `  graph [label=${quoted(title)}, labelloc=t, fontname="Helvetica"];`;
    yield '  node [shape=box, style="rounded,filled", fillcolor=white, fontname="Helvetica"];';
    yield '  edge [fontname="Helvetica", fontsize=10];';
    for (const id of space.allStates()) {
      const question = { state: explainer.keyOf(id), limit: Infinity, movesPerStep: MOVES_PER_EDGE };
      const { state, steps } = listSteps(explainer, { kind: 'steps', ...question });
      const verdict = holdsIn && (holdsIn(id) ? HOLDS : FAILS);
      const conduct = conducts?.get(state.key);
      const label = [
        verdict ? `${verdict.mark} ${state.name}` : state.name,
        ...(numbers ? [`${asked.name} = ${numberText(numbers.boundsIn(id))}`] : []),
        ...(conduct ? abridged(conduct.choices, conduct.count) : []),
      ];
      const style = `${state.initial ? ', peripheries=2' : ''}${verdict ? `, fillcolor="${verdict.fill}"` : ''}`;
      yield `  ${id} [label=${quoted(label)}${style}];`;
      for (const { to, grandMoves } of steps.items) {
        const moves = grandMoves.items.map((grandMove) => `(${grandMove.map(({ move }) => move).join(', ')})`);
        const attributes = `label=${quoted(abridged(moves, Number(grandMoves.total)))}${conduct?.targets.has(to.key) ? STRATEGY_EDGE : ''}`;
        yield `  ${id} -> ${explainer.stateFor(to.key)} [${attributes}];`;
      }
    }
    yield '}';
  }
  return lines();
}

function conductByState(explainer: Explainer, property: number): Map<StateKey, Conduct> {
  const conducts = new Map<StateKey, Conduct>();
  const solved = explainer.solve(property);
  const hasMeasure = measureIn(explainer.query.formulas, solved.formula) !== undefined;
  for (const { state, text, leadsTo } of hasMeasure ? choicesOfMeasure(solved) : choicesOfWinner(solved)) {
    const conduct = conducts.get(state) ?? { choices: [], count: 0, targets: new Set() };
    conducts.set(state, conduct);
    if (conduct.count++ < CHOICES_PER_STATE) conduct.choices.push(text);
    for (const target of leadsTo) conduct.targets.add(target);
  }
  return conducts;
}

function* choicesOfWinner(solved: SolvedProperty): Generator<Choice> {
  for (const entry of strategyEntries(solved, { choicesOnly: true })) {
    const memory = entry.memory ? ` (${memoryText(entry.memory)})` : '';
    const text = `${entry.subformula.text} — ${choiceText(entry)}${memory}`;
    yield { state: entry.state.key, text, leadsTo: entry.leadsTo };
  }
}

function* choicesOfMeasure(solved: SolvedProperty): Generator<Choice> {
  const measure = SolvedMeasure.of(solved);
  for (const [situation, mix] of measure.reachable(shownMixes(measure))) {
    if (!measure.hasChoice(situation)) continue;
    const place = measure.describe(situation);
    const leadsTo = measure.after(situation, mix).map(({ state }) => solved.explored.keyOf(state));
    yield {
      state: place.state.key,
      text: [mixText(measure.named(mix)), ...circumstancesOf(place)].join('; '),
      leadsTo,
    };
  }
}

/** What the graph cannot show of uniform strategies: the views. */
function uniformLines(explainer: Explainer, property: number): string[] {
  if (!explainer.solve(property).closure.hasUniformNodes) return [];
  const { uniform = [] } = answer(explainer, { kind: 'summary', property, limit: CHOICES_PER_STATE });
  return uniform.flatMap((account) => {
    const lines = [`For ${account.subformula.text} in ${account.state.name}: ${gistOf(account)}.`];
    if (account.kind === 'perfect-information') lines.push(account.lostIn.name);
    for (const { agent, choices } of account.kind === 'plan' ? account.plans : []) {
      const first = choices.items.map(({ view, move }) => `${agent} sees ${viewText(view)} → ${move}`);
      lines.push(...abridged(first, Number(choices.total)));
    }
    for (const { agent, states } of account.kind === 'views' ? account.clashes : [])
      lines.push(`To ${agent}: ${states.map(({ state }) => state.name).join(' / ')}`);
    return lines;
  });
}

function abridged(first: string[], total: number): string[] {
  return total > first.length ? [...first, `and ${total - first.length} more`] : first;
}

/** Graphviz reads backslash escapes and HTML entities in a label. */
function quoted(lines: string[]): string {
  const escape = (line: string): string =>
    line
      .replace(/["\\]/g, '\\$&')
      .replace(/&(?=#?\w+;)/g, '&amp;')
      .replace(/\p{Cc}/gu, ' ');
  const strings = piecesOf(lines.flatMap(wrapped).map(escape), LINES_PER_STRING).map((piece) => piece.join('\\n'));
  return `"${strings.join('\\n" + "')}"`;
}

function wrapped(line: string): string[] {
  return line.length <= MAX_LINE_LENGTH ? [line] : piecesOf([...line], MAX_LINE_LENGTH).map((piece) => piece.join(''));
}

function piecesOf<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}
