import type { Hover, Position } from 'vscode-languageserver';
import type { NamedState } from '../../checker/model/model.js';
import type { ListedState } from '../../checker/options.js';
import type { PropertyDeclaration, Span } from '../../language/source.js';
import type { NamedVerdict, Results } from '../results/results.js';
import { contains } from '../results/spans.js';
import { failuresByState } from '../results/state-verdicts.js';
import { code, escapeMarkdown } from './text.js';
import { describeStatus, describeVerdict, mark } from './wording.js';

/** The most states that a hover lists on each side of a verdict. */
export const STATES_LISTED = 20;
/** Valuations are long, so each takes a line. The members of a family share these lines. */
const VALUATION_LINES = 8;
const VERDICTS_LISTED = 24;

/** On a property's keyword and name. */
export function propertyHover(results: Results, position: Position): Hover | undefined {
  const declaration = results.loaded.declarations.find((candidate) => contains(headOf(candidate), position));
  if (!declaration) return undefined;
  const status = describeStatus(results.statusOf(declaration));
  const verdicts = results.verdictsOf(declaration);
  const lines = Math.max(2, Math.floor(VALUATION_LINES / verdicts.length));
  const summary = firstOf(verdicts, (each) => `${mark(each.holds)} ${code(each.name)} ${describeVerdict(each)}`);
  if (status) summary.unshift(`${code(declaration.name)} ${escapeMarkdown(status)}`);
  const lists = verdicts
    .slice(0, VERDICTS_LISTED)
    .map((verdict) => stateLists(verdict, results.namedStates.length > 0, lines));
  return markdown([summary.join('  \n'), ...lists].join('\n\n---\n\n'), headOf(declaration));
}

/** For the named state that is declared at `position`. */
export function stateHover(results: Results, position: Position): Hover | undefined {
  const state = results.namedStates.find(({ origin }) => contains(results.loaded.spans[origin], position));
  return state && markdown(stateSection(results, state));
}

function stateSection(results: Results, state: NamedState): string {
  const title = `${state.initial ? 'Initial state' : 'State'} ${code(state.name)}`;
  const failures = failuresByState(results).get(state.name);
  const items = firstOf(results.allVerdicts(), (verdict) => {
    const holds = !failures?.has(verdict);
    return `${mark(holds)} ${code(verdict.name)} ${holds ? 'holds' : 'fails'} here`;
  });
  return `${title}\n\n${items.join('  \n') || 'Check a property to see its verdict here.'}`;
}

function stateLists(verdict: NamedVerdict, areNamed: boolean, lines: number): string {
  const { name, counts, holds, holdsIn, failsIn } = verdict;
  const list = (title: string, states: ListedState[], total = BigInt(states.length)): string => {
    if (states.length === 0) return '';
    const items = states.slice(0, areNamed ? STATES_LISTED : lines).map(stateItem);
    if (total > items.length) items.push(`and ${total - BigInt(items.length)} more`);
    return areNamed ? `${title}: ${items.join(', ')}` : `${title}:\n- ${items.join('\n- ')}`;
  };
  const holding = list(`${code(name)} holds in`, holdsIn, counts?.satisfying);
  const failing = list(`${code(name)} fails in`, failsIn, counts && counts.states - counts.satisfying);
  // The side that decides the verdict comes first.
  return (holds ? [holding, failing] : [failing, holding]).filter(Boolean).join('\n\n');
}

function stateItem({ name, initial }: ListedState): string {
  return initial ? `${code(name)} (initial)` : code(name);
}

function firstOf(verdicts: NamedVerdict[], describe: (verdict: NamedVerdict) => string): string[] {
  const items = verdicts.slice(0, VERDICTS_LISTED).map(describe);
  return verdicts.length > items.length ? [...items, `and ${verdicts.length - items.length} more`] : items;
}

function headOf({ span, nameSpan }: PropertyDeclaration): Span {
  return { start: span.start, end: nameSpan.end };
}

function markdown(value: string, range?: Span): Hover {
  return { contents: { kind: 'markdown', value }, range };
}
