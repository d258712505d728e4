import type { Budget } from '../base/budget.js';
import { threshold } from '../base/thresholds.js';
import { coneOfCode } from './arrays.js';
import { CodeWriter } from './code-writer.js';
import { compileEffects } from './effects.js';
import { InterpretedUpdates } from './interpreted-updates.js';
import { Survey, MAX_COMPILED_SIZE } from './lines.js';
import { BLOCKED, FAILED } from './notes.js';
import { NO_FAILURE } from './predicates.js';
import { type Expression, type ExpressionId, isWide } from '../model/expression.js';
import type { StateLayout } from './layout.js';
import type { NondeterministicChoice, Option, System, Update, UpdateDynamics, Write } from '../model/system.js';
import { separateWrites } from '../model/writes.js';
import { Scatter } from './scatter.js';
import type { CompiledUpdates } from './compiled-updates.js';

/** With more options than this, most are disabled throughout a state, and branches skip them cheaply. */
const MAX_BRANCHLESS = threshold('branchingOptions', { usual: 32, forced: 0 });
/** Code that V8 finds too large to optimise is this many times slower. */
const UNOPTIMISED = 8;
/** The code that carries out an option counts as this many nodes and edges of an expression. */
const SIZE_OF_OPTION = 16;
/** Each node and edge takes this much work to survey, and to write its code and have V8 compile that. */
const [WORK_TO_SURVEY, WORK_TO_COMPILE] = [200, 2000];

export function compileUpdates(
  system: System,
  dynamics: UpdateDynamics,
  layout: StateLayout,
  budget: Budget,
): CompiledUpdates {
  const { expressions } = system;
  const { updates, choices = [] } = dynamics;
  const options = choices.flatMap((choice) => choice.options);
  const writes = separateWrites(dynamics);
  const roots = [
    ...writes.flatMap(({ when, target, value }) => [when, target, value]),
    ...options.map(({ guard }) => guard),
    ...[...updates, ...options.flatMap((option) => option.updates)].map(({ value }) => value),
  ];
  const survey = new Survey(expressions, roots);
  budget.tick(WORK_TO_SURVEY * survey.size);
  // An effect is kept in 32-bit integers, so a wide value is worked out from its parts for each successor.
  const isPerSuccessor = (id: ExpressionId): boolean =>
    expressions[id].readsMoves && (expressions[id].readsState || isWide(expressions[id]));
  const needed = coneOfCode(expressions, roots, (id) => !isPerSuccessor(id));
  const ofMoves = needed.filter((id) => expressions[id].readsMoves && !isPerSuccessor(id));
  const mostOptions = choices.reduce((most, choice) => Math.max(most, choice.options.length), 0);
  const sizeOfOptions = SIZE_OF_OPTION * options.length;
  if (survey.favoursInterpreting(mostOptions, sizeOfOptions))
    return new InterpretedUpdates(system, dynamics, layout, survey, ofMoves);

  budget.tick(WORK_TO_COMPILE * (survey.size + sizeOfOptions));
  const ofState = needed.filter((id) => !expressions[id].readsMoves);
  const effects = compileEffects(expressions, ofMoves);
  const writer = new CodeWriter(expressions, layout);
  const perState = writer.compute(ofState);
  const perEffect = [...ofMoves.map((id, index) => writer.provide(id, effects.reads[index])), writer.compute(roots)];
  const assignments = new UpdateWriter(expressions, layout, writer);

  return {
    effects,
    cost:
      (4 + needed.length + options.length) *
      (survey.size + sizeOfOptions > 2 * MAX_COMPILED_SIZE.value ? UNOPTIMISED : 1),
    successors: writer.link(
      'words, at, effects, first, count, out, notes',
      `${perState}
      ${assignments.clear(updates)}
      ${assignments.unpack(options)}
      ${assignments.prepare(choices)}
      for (let index = 0, effect = first; index < count; index++, effect += ${effects.effect.length}) {
        ${perEffect.join('\n')}
        ${assignments.carryOut(updates, choices)}
        ${assignments.scatter(writes)}
      }
      return ${NO_FAILURE};`,
      { scatter: new Scatter(layout) },
    ),
  };
}

/** Writes the code that turns values into a packed successor. */
class UpdateWriter {
  private readonly words: number[];
  /** What an option adds to each word, and its weight: 1 if it can be carried out, or else 2. */
  private readonly prepared = new Map<Option, { weight: string; shifts: Map<number, string> }>();
  private readonly unpacked = new Map<number, string>();

  constructor(
    private readonly expressions: readonly Expression[],
    private readonly layout: StateLayout,
    private readonly writer: CodeWriter,
  ) {
    this.words = Array.from({ length: layout.width }, (_, word) => word);
  }

  /** Writes code, run once for each state, that gives the state's words without what the updates overwrite. */
  clear(updates: readonly Update[]): string {
    const old = this.sums(updates, ({ variable }) => this.oldValue(variable));
    return this.words.map((word) => `const rest${word} = words[at + ${word}] - (${old[word]}) | 0;`).join('\n');
  }

  /**
   * Writes code, run once for each state, for the old values that options replace. Unpacking one takes two divisions.
   */
  unpack(options: readonly Option[]): string {
    const variables = new Set(options.flatMap(({ updates }) => updates.map(({ variable }) => variable)));
    const statements = [...variables].map((variable) => {
      const { statement, name } = this.writer.keep(`${this.oldValue(variable)} | 0`);
      this.unpacked.set(variable, name);
      return statement;
    });
    return statements.join('\n');
  }

  /** Writes code, run once for each state, for the options whose values do not depend on the moves. */
  prepare(choices: readonly NondeterministicChoice[]): string {
    const statements: string[] = [];
    const keep = (text: string): string => {
      const { statement, name } = this.writer.keep(text);
      statements.push(statement);
      return name;
    };
    for (const { options } of choices) {
      const readsMoves = options.some(({ updates }) => updates.some(({ value }) => this.expressions[value].readsMoves));
      if (
        readsMoves ||
        options.length > MAX_BRANCHLESS.value ||
        options.some(({ guard }) => this.expressions[guard].fallible)
      )
        continue;
      for (const option of options) {
        const shift = this.shift(option.updates);
        const words = new Set(option.updates.map(({ variable }) => this.layout.fields[variable].word));
        const shifts = new Map([...words].map((word) => [word, keep(`${shift[word]} | 0`)]));
        this.prepared.set(option, { weight: keep(`${this.allInRange(option.updates)} ? 1 : 2`), shifts });
      }
    }
    return statements.join('\n');
  }

  carryOut(updates: readonly Update[], choices: readonly NondeterministicChoice[]): string {
    const { words, writer } = this;
    const fresh = this.sums(updates, ({ value }) => writer.number(value));
    let optionCount = 0;
    return [
      `if (!(${this.allInRange(updates)})) return index;`,
      ...words.map((word) => `let next${word} = rest${word} + ${fresh[word]} | 0, first${word} = 0;`),
      'let taken = 0, enabled = false;',
      ...choices.map((choice, number) =>
        this.withShortcut(
          choice,
          this.choose(choice, number, (optionCount += choice.options.length) - choice.options.length),
        ),
      ),
      ...words.map((word) => `out[index * ${words.length} + ${word}] = next${word};`),
    ].join('\n');
  }

  /** Writes code that changes single cells of the successor that `carryOut` has packed. */
  scatter(writes: readonly Write[]): string {
    const { writer, words } = this;
    const lines = writes.map(({ when, target, value }) => {
      const write = `scatter.write(${writer.number(target)}, ${writer.number(value)}, out, index * ${words.length})`;
      return `${this.stopIfFailed([when])}if (${writer.test(when)} && !${write}) return index;`;
    });
    return lines.length > 0 ? ['scatter.begin();', ...lines].join('\n') : '';
  }

  /** Mostly at most one option is enabled, and is in range. That case takes a single branch. */
  private withShortcut({ options }: NondeterministicChoice, general: string): string {
    if (options.length === 0 || !this.prepared.has(options[0])) return general;
    const parts = options.map((option) => ({
      mask: `(0 - ${this.writer.number(option.guard)})`,
      ...this.prepared.get(option)!,
    }));
    const total = parts.map(({ mask, weight }) => `(${mask} & ${weight})`).join(' + ');
    const moves = parts.flatMap(({ mask, shifts }) =>
      [...shifts].map(([word, shift]) => `next${word} = next${word} + (${mask} & ${shift}) | 0;`),
    );
    return `if (${total} <= 1) { ${moves.join(' ')} } else { ${general} }`;
  }

  private shift(updates: readonly Update[]): string[] {
    return this.sums(updates, ({ variable, value }) => `${this.writer.number(value)} - ${this.unpacked.get(variable)}`);
  }

  private choose({ options }: NondeterministicChoice, number: number, firstOption: number): string {
    const { writer } = this;
    const touched = new Set(
      options.flatMap(({ updates }) => updates.map(({ variable }) => this.layout.fields[variable].word)),
    );
    const note = (subject: number, wordFor: (word: number) => string): string =>
      ['index', subject, ...this.words.map(wordFor)].map((value) => `notes.push(${value});`).join(' ');
    const cases = options.map(({ guard, updates }, option) => {
      const shift = this.shift(updates);
      const isAnother = [...touched].map((word) => `(${shift[word]} | 0) !== first${word}`).join(' || ') || 'false';
      return `${this.stopIfFailed([guard])}if (${writer.test(guard)}) {
        ${this.stopIfFailed(updates.map(({ value }) => value))}enabled = true;
        if (!(${this.allInRange(updates)})) { ${note(FAILED, () => `${firstOption + option}`)} }
        else if (taken++ === 0) { ${[...touched].map((word) => `first${word} = ${shift[word]} | 0; next${word} = next${word} + first${word} | 0;`).join(' ')} }
        else if (${isAnother}) { ${note(number, (word) => (touched.has(word) ? `${shift[word]} - first${word}` : '0'))} }
      }`;
    });
    return `taken = 0; enabled = false;\n${cases.join('\n')}\nif (enabled && taken === 0) { ${note(BLOCKED, () => '0')} }`;
  }

  private stopIfFailed(ids: readonly ExpressionId[]): string {
    const fallible = ids.filter((id) => this.expressions[id].fallible);
    return fallible.map((id) => `if (Number.isNaN(${this.writer.number(id)})) return index; `).join('');
  }

  private oldValue(variable: number): string {
    return `(${this.writer.digit(variable)} + (${this.layout.fields[variable].low}))`;
  }

  /** Writes for each word the sum of some value for each update, scaled to its variable's place. */
  private sums(updates: readonly Update[], valueOf: (update: Update) => string): string[] {
    const terms = this.words.map(() => ['0']);
    for (const update of updates) {
      const { word, stride } = this.layout.fields[update.variable];
      terms[word].push(`Math.imul(${valueOf(update)}, ${stride | 0})`);
    }
    return terms.map((parts) => parts.join(' + '));
  }

  private allInRange(updates: readonly Update[]): string {
    const tests = updates.flatMap(({ variable, value }) => {
      const { low, size } = this.layout.fields[variable];
      const [bounds, result] = [this.expressions[value], this.writer.number(value)];
      const isSafe = !bounds.fallible && bounds.low >= low && bounds.high < low + size;
      return isSafe ? [] : [`${result} >= ${low} && ${result} < ${low + size}`];
    });
    return tests.join(' && ') || 'true';
  }
}
