// Explanations for people.
import { intervalOf, numberText } from '../../checker/base/numbers.js';
import { groundParts, SETTLED_TEXT, tellingTrace, valuesText } from '../../checker/base/reason-wording.js';
import { labelsAmong, pathTable, stateLabel, tellingVariables } from '../../checker/base/state-tables.js';
import { counted, grouped, mark, memoryHeadings } from '../../checker/base/wording.js';
import type { SolvedProperty } from '../../checker/explain/property/solved-property.js';
import type { KnowledgePlay, Reason, State, StrategyEntry, Trace } from '../../checker/explain/questions.js';
import { listStrategy } from '../../checker/explain/plays/strategy-entries.js';
import { choiceText, cannotRuleOutText } from '../../checker/explain/wording.js';
import type { PropertyVerdict, Report, ValueResult } from '../../library/types.js';
import type { Explanation, Explanations } from '../../library/explanation.js';
import { attainmentLines } from './attainment-text.js';
import { printable } from './messages.js';
import { pathLines } from './path-table.js';
import { uniformLines } from './uniform-text.js';
import { rulesLines } from './rules-text.js';
import { paintedVerdict, verdictLines } from './verdicts.js';
import type { Colors } from './write.js';
import { extentOfTruth } from '../../checker/base/presenter.js';

const MAX_CHOICES = 24;
/** Where the way of a strategy has been shown, only a short table adds to it. */
const MAX_CHOICES_AFTER_PLAY = 8;
const INITIAL_STATES_COMPARED = 64;

/** The verdicts come first. A table shows at a glance which members of a family fail. */
export function leadingLines(report: Report, colors: Colors): Iterable<string> {
  return hasTable(report) ? verdictLines(report, colors) : [heading(report.properties[0], report, colors)];
}

/** What follows the `leadingLines`. */
export function* explanationLines(
  report: Report,
  explanations: Explanations,
  full: boolean,
  colors: Colors,
): Generator<string> {
  for (const [index, explanation] of explanations.values.entries()) {
    if (!explanation) continue;
    const value = (report.values as ValueResult[])[index];
    yield* ['', `${colors.bold(value.name)} = ${colors.cyan(numberText(intervalOf(value)))}`];
    yield* explanation.withinLimits(attainmentLines(explanation, full, colors));
  }
  for (const [index, explanation] of explanations.properties.entries()) {
    if (hasTable(report)) yield* ['', heading(report.properties[index], report, colors)];
    yield* explanation.withinLimits(new Account(explanation, full, colors).lines());
  }
}

function hasTable({ properties, values }: Report): boolean {
  return values !== undefined || properties.length !== 1 || properties[0].holdsIn !== undefined;
}

function heading(verdict: PropertyVerdict, { states }: Report, colors: Colors): string {
  const extent = extentOfTruth(verdict.satisfying ?? 0, states);
  return `${colors.bold(verdict.name)} ${paintedVerdict(verdict, colors)}  ${colors.dim(extent)}`;
}

class Account {
  private readonly solved: SolvedProperty;

  constructor(
    private readonly explanation: Explanation,
    private readonly full: boolean,
    private readonly colors: Colors,
  ) {
    this.solved = explanation.solved;
  }

  *lines(): Generator<string> {
    const { colors, solved } = this;
    const { summary } = this.explanation;
    const { state, reason, remarks, uniform = [], knowledge } = summary;
    const trace = tellingTrace(summary);
    for (const { message } of remarks) yield `${colors.yellow('Note:')} ${printable(message)}`;
    yield '';
    const more = BigInt(solved.starts.select(0).total) - 1n;
    const others = more > 0n ? ` (and ${counted(more, 'other')} with this verdict)` : '';
    const isNamedBelow = trace !== undefined && (trace.steps.length > 1 || !trace.finally);
    yield `In the initial state ${isNamedBelow ? 'where the path starts' : this.initialName(state)}${others}:`;
    yield* this.reasonLines(reason, state, '  ');
    const { attainment } = this.explanation;
    if (attainment) return yield* attainmentLines({ ...this.explanation, attainment }, this.full, colors);
    yield* rulesLines(this.explanation.rules, colors);
    if (trace) yield* this.traceLines(trace);
    const printer = { full: this.full, colors, pathLines: (steps: Trace['steps']) => this.pathLines({ steps }) };
    for (const account of uniform) yield* uniformLines(account, printer);
    if (knowledge) yield* this.knowledgeLines(knowledge);
    // A plan says more briefly what its strategy would, state by state.
    if (solved.closure.nodes[solved.root].kind === 'uniform' && uniform[0]?.kind === 'plan' && !this.full) return;
    yield* this.strategyLines(this.full ? undefined : summary.trace);
  }

  private *reasonLines(reason: Reason, state: State, indent: string): Generator<string> {
    const { colors } = this;
    const { text, holds, parts, indistinguishable = [], grounds = [], settledBy = [] } = reason;
    const note = settledBy.length > 0 ? `${SETTLED_TEXT}:` : valuesText(reason);
    const aside = note && `  ${colors.dim(printable(reason.values ? `(${note})` : `is ${note}`))}`;
    yield `${indent}${(holds ? colors.green : colors.red)(mark(holds))} ${printable(text)}${aside}`;
    for (const ground of grounds) yield `${indent}  ${printable(groundParts(ground, String).join(''))}`;
    let here = state;
    for (const link of indistinguishable) {
      const { variables } = this.explanation.summary;
      const differing = tellingVariables(
        variables.map((variable) => ({ ...variable, matters: false, variesInitially: false })),
        [here, link.state],
      );
      const other =
        this.full || differing.length === 0
          ? link.state.name
          : `the same state but with ${stateLabel(variables, link.state, differing)}`;
      yield `${indent}  ${here === state ? '' : 'there, '}${cannotRuleOutText(link)} ${other}`;
      here = link.state;
    }
    for (const part of [...parts, ...settledBy])
      yield* this.reasonLines(part, here, `${indent}${here === state ? '  ' : '    '}`);
  }

  private *traceLines(trace: Trace): Generator<string> {
    const { colors } = this;
    const { steps, loopsTo, finally: last } = trace;
    const end = steps[steps.length - 1].state;
    yield '';
    if (steps.length === 1 && last) {
      yield 'It shows in that state already:';
      return yield* this.reasonLines(last, end, '  ');
    }
    const path = loopsTo === undefined ? `of ${counted(steps.length - 1, 'step')}` : 'that goes on for ever';
    yield `A path ${path} shows it${steps.length > 1 ? colors.dim(' (* marks a change)') : ''}:`;
    yield* this.pathLines(trace);
    if (!last) return;
    yield '';
    yield `At step ${steps.length - 1}:`;
    yield* this.reasonLines(last, end, '  ');
  }

  private *knowledgeLines({ steps, finally: last, isOnTrace }: KnowledgePlay): Generator<string> {
    const { state } = steps[steps.length - 1];
    yield '';
    if (isOnTrace) {
      yield `Knowledge decides it, as at step ${steps.length - 1}:`;
    } else if (steps.length === 1) {
      yield `Knowledge decides it, as in the initial state ${this.initialName(state)}:`;
    } else {
      yield `Knowledge decides it, as at the end of this play${this.colors.dim(' (* marks a change)')}:`;
      yield* this.pathLines({ steps });
      yield* ['', `At step ${steps.length - 1}:`];
    }
    yield* this.reasonLines(last, state, '  ');
  }

  private pathLines(trace: Trace): Generator<string> {
    const { variables } = this.explanation.summary;
    return pathLines(pathTable(variables, trace, this.full), variables, this.full, this.colors);
  }

  /** Names states by the variables that matter or that differ among them, and under `--full` by all variables. */
  private namesAmong(states: State[]): (state: State) => string {
    return this.full ? ({ name }) => name : labelsAmong(this.explanation.summary.variables, states);
  }

  private initialName(state: State): string {
    const { explored: explainer } = this.solved;
    const others = explainer.model.initial.select(INITIAL_STATES_COMPARED).items;
    const name = this.namesAmong([state, ...others.map((other) => explainer.describe(other))])(state);
    return state.assignments?.length ? `with ${name}` : name;
  }

  /** A trace tells the story better, so after one the strategy is shown only where the trace leaves off. */
  private *strategyLines(trace: Trace | undefined): Generator<string> {
    const { colors, solved, full } = this;
    if (trace && !trace.finally) return;
    const states = trace?.steps.slice(-1).map(({ state }) => state.key);
    const { knowledge } = this.explanation.summary;
    const limit = full ? Infinity : knowledge ? MAX_CHOICES_AFTER_PLAY : MAX_CHOICES;
    const { items, total } = listStrategy(solved, { states, choicesOnly: true, limit });
    // The reason has named such a state already.
    if (items.every(({ indistinguishable }) => indistinguishable !== undefined && !full)) return;
    if ((knowledge || this.explanation.rules.lists.length > 0) && Number(total) > items.length) {
      return yield* ['', colors.dim(`--full or --json prints a strategy as a table of ${grouped(total)} choices.`)];
    }
    const formulas = new Set(items.map(({ subformula }) => subformula.text));
    const purpose = formulas.size === 1 ? `, for ${printable(items[0].subformula.text)}` : '';
    yield '';
    const whole = solved.holds ? 'A strategy that makes it hold' : 'A strategy that defeats it';
    yield `${trace ? 'How the winner goes on from there' : whole}${purpose}:`;
    const nameOf = this.namesAmong(
      items.flatMap(({ state, next, indistinguishable }) => [state, next ?? indistinguishable?.state ?? state]),
    );
    for (const entries of byState(items)) {
      yield `  ${colors.bold(nameOf(entries[0].state))}`;
      const memories = memoryHeadings(entries);
      for (const [index, entry] of entries.entries()) {
        const heading = memories[index];
        if (heading && heading !== memories[index - 1]) yield `    ${colors.cyan(printable(heading))}`;
        const where = formulas.size > 1 ? colors.dim(`  for ${printable(entry.subformula.text)}`) : '';
        yield `    ${heading ? '  ' : ''}${choiceText(entry, nameOf)}${where}`;
      }
    }
    if (Number(total) > items.length) {
      yield colors.dim(`  … the first ${items.length} of ${grouped(total)} choices. --full or --json prints them all.`);
    } else if (trace) {
      yield colors.dim('  --full or --json prints the whole strategy.');
    }
  }
}

function byState(entries: StrategyEntry[]): Iterable<StrategyEntry[]> {
  const groups = new Map<string, StrategyEntry[]>();
  for (const entry of entries) {
    const group = groups.get(entry.state.key) ?? [];
    group.push(entry);
    groups.set(entry.state.key, group);
  }
  return groups.values();
}
