// What one machine's conditions may speak of: its inputs, and those of the model's terms that follow from them.
import type { Definition, Formula, Rule } from '../../controllers/controller.js';
import { applied, constantOf, negated, Translator, typeOf } from '../../controllers/formulas.js';
import type { Sensor } from '../../controllers/sensors.js';
import { ExpressionBuilder } from '../../model/expression-builder.js';
import type { ExpressionId } from '../../model/expression.js';
import type { Vocabulary } from '../../model/vocabulary.js';
import type { StateSpace } from '../../space/state-space.js';
import { Terms } from '../rules/terms.js';
import type { Row, Test } from '../rules/tests.js';
import { testText } from '../rules/writing.js';

const NO_WORDS: Vocabulary = { notation: { and: '&', equals: '==' }, expressions: [], terms: [] };

export class Lexicon {
  /** It has the model's terms in their places, and then one for each input that had none. */
  readonly vocabulary: Vocabulary;
  /** The column of a row for each sensor. */
  readonly inputColumns: number[];
  /** The columns that a condition may test. */
  readonly usable: number[];
  private readonly inputs = new Map<ExpressionId, Sensor>();
  private readonly translator: Translator;
  private readonly terms: Terms;
  private readonly rows = new Map<number, Row>();
  private readonly mentioned = new Map<string, Definition>();

  constructor(
    readonly sensors: readonly Sensor[],
    space: StateSpace,
    words = NO_WORDS,
  ) {
    const { system } = space;
    const [builder, terms] = [ExpressionBuilder.extending(words.expressions), [...words.terms]];
    const copy = builder.copierOf(system.expressions);
    this.inputColumns = sensors.map((sensor) => {
      const { source, input } = sensor;
      const expression =
        'variable' in source
          ? builder.variable(source.variable, system.variables[source.variable])
          : copy(source.observation);
      // A variable with just one value has become a constant, which stands for itself.
      if (builder.constantValue(expression) === undefined) this.inputs.set(expression, sensor);
      const type = typeOf(sensor);
      const column = terms.findIndex((term) => term.expression === expression && `${term.type}` === `${type}`);
      return column >= 0 ? column : terms.push({ text: input.name, expression, type }) - 1;
    });
    this.vocabulary = { ...words, expressions: builder.expressions, terms };
    this.translator = new Translator(builder.expressions, this.inputs);
    this.terms = new Terms(this.vocabulary, space);
    this.usable = [...terms.keys()].filter((column) => this.translator.canTranslate(terms[column].expression));
  }

  /** Those that the conditions so far have mentioned. */
  get definitions(): Definition[] {
    return [...this.mentioned.values()];
  }

  rowOf(state: number): Row {
    if (!this.rows.has(state)) this.rows.set(state, this.terms.rowOf(state));
    return this.rows.get(state) as Row;
  }

  /** The numbers that the sensors give. */
  readingOf(state: number): number[] {
    const row = this.rowOf(state);
    return this.inputColumns.map((column) => row[column]);
  }

  /** That all the tests pass. */
  conditionOf(tests: readonly Test[]): Pick<Rule<never>, 'when' | 'text'> {
    const sorted = tests.toSorted((a, b) => a.column - b.column || a.constant - b.constant);
    const parts = sorted.map((test) => this.formulaOf(test));
    return {
      when: parts.length > 1 ? applied('and', ...parts) : (parts[0] ?? true),
      text: sorted.map((test) => this.textOf(test)).join(` ${this.vocabulary.notation.and} `) || 'true',
    };
  }

  private textOf(test: Test): string {
    const states = this.sensors[this.inputColumns.indexOf(test.column)]?.states?.[test.constant];
    if (!states) return testText(this.vocabulary, test);
    return (test.comparison === '==' ? '' : '!') + (states.length > 1 ? `(${states.join(' | ')})` : states[0]);
  }

  private formulaOf({ column, comparison, other, constant }: Test): Formula {
    const [left, { type }] = [this.termAt(column), this.vocabulary.terms[column]];
    if (other === undefined) {
      if (type !== 'bool') return applied(comparison, left, constantOf(type, constant));
      return (constant === 1) === (comparison === '==') ? left : negated(left);
    }
    const right = this.termAt(other);
    return applied(
      comparison,
      left,
      constant === 0 ? right : applied(constant < 0 ? '-' : '+', right, Math.abs(constant)),
    );
  }

  private termAt(column: number): Formula {
    const { text: name, expression, type } = this.vocabulary.terms[column];
    const value = this.mentioned.get(name)?.value ?? this.translator.translate(expression, type);
    const isNamedState = this.sensors.some(({ states, names }) => states && names?.includes(name));
    if (this.inputColumns.includes(column) || isNamedState) return value;
    this.mentioned.set(name, { name, value });
    return { definition: name };
  }
}
