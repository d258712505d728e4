// The model's expressions as formulas over a controller's inputs. In the model every value is an integer, but a
// controller's are booleans, numbers and names, so this puts the types back.
import { cone, type Expression, type ExpressionId } from '../model/expression.js';
import type { Term } from '../model/vocabulary.js';
import type { Formula, Operator } from './controller.js';
import type { Sensor } from './sensors.js';

/** A graph shares what a formula has to repeat, and parsers refuse deep nesting. */
const MOST = { size: 2000, depth: 40 };

type Type = Term['type'];

interface Typed {
  formula: Formula;
  type: Type;
}

export function applied(operator: Operator, ...operands: Formula[]): Formula {
  return { operator, operands };
}

export function typeOf({ input, names }: Sensor): Type {
  return names ?? (input.type as 'bool' | 'int');
}

export function constantOf(type: Type, number: number): Formula {
  return type === 'bool' ? number === 1 : type === 'int' ? number : (type[number] ?? number);
}

export class Translator {
  /** `inputs` has the sensor for each expression that the controller is given. */
  constructor(
    private readonly expressions: readonly Expression[],
    private readonly inputs: ReadonlyMap<ExpressionId, Sensor>,
  ) {}

  /** Whether the expression reads only inputs, cannot fail, and is fit to be written out. */
  canTranslate(root: ExpressionId): boolean {
    const { expressions, inputs } = this;
    const measures = new Map<ExpressionId, typeof MOST>();
    for (const id of cone(expressions, [root], (each) => inputs.has(each))) {
      const { operator, operands, fault } = expressions[id];
      if (!inputs.has(id) && (fault || operator === 'variable' || operator === 'move')) return false;
      const measure = { size: 1, depth: 1 };
      for (const { size, depth } of inputs.has(id) ? [] : operands.map((each) => measures.get(each) as typeof MOST)) {
        measure.size += size;
        measure.depth = Math.max(measure.depth, depth + 1);
      }
      if (measure.size > MOST.size || measure.depth > MOST.depth) return false;
      measures.set(id, measure);
    }
    return true;
  }

  translate(id: ExpressionId, wanted: Type): Formula {
    const { operator, operands, value } = this.expressions[id];
    if (!this.inputs.has(id)) {
      if (operator === 'constant') return constantOf(wanted, value);
      if (operator === 'if' || operator === 'select') {
        const [chooser, ...rest] = operands;
        const options = rest.map((option) => this.translate(option, wanted));
        if (operator === 'if') return applied('if', this.translate(chooser, 'bool'), ...options);
        const index = this.translate(chooser, 'int');
        return applied('select', value === 0 ? index : applied('-', index, value), ...options);
      }
    }
    return converted(this.typed(id), wanted);
  }

  private typed(id: ExpressionId): Typed {
    const sensor = this.inputs.get(id);
    if (sensor) return { formula: { input: sensor.input.name }, type: typeOf(sensor) };
    const { operator, operands } = this.expressions[id];
    const over = (name: Operator, from: Type, type: Type): Typed => ({
      formula: applied(name, ...operands.map((operand) => this.translate(operand, from))),
      type,
    });
    switch (operator) {
      case 'not':
        return { formula: negated(this.translate(operands[0], 'bool')), type: 'bool' };
      case 'and':
      case 'or':
        return over(operator, 'bool', 'bool');
      case 'less':
        return over('<', 'int', 'bool');
      case 'equal':
        return over('==', this.commonType(operands), 'bool');
      case 'add':
      case 'subtract':
      case 'multiply':
      case 'divide':
      case 'modulo':
        return over(ARITHMETIC[operator], 'int', 'int');
      case 'min':
      case 'max':
      case 'abs':
        return over(operator, 'int', 'int');
      case 'constant':
      case 'if':
      case 'select':
      case 'variable':
      case 'move':
      case 'fail':
      case 'holds':
        throw new Error(`A controller's formula has no ${operator} of its own type.`);
    }
  }

  /** An input is compared by its names where the other side has only values that they cover. */
  private commonType(sides: readonly ExpressionId[]): Type {
    const sensor = sides.map((side) => this.inputs.get(side)).find(Boolean);
    const type = sensor ? typeOf(sensor) : 'int';
    const count = type === 'bool' ? 2 : type.length;
    const isCovered = (side: ExpressionId): boolean => {
      const { low, high } = this.expressions[side];
      return low >= 0 && high < count;
    };
    return type !== 'int' && sides.every(isCovered) ? type : 'int';
  }
}

const ARITHMETIC = { add: '+', subtract: '-', multiply: '*', divide: 'div', modulo: 'mod' } as const;
const OPPOSITES: Partial<Record<Operator, Operator>> = { '==': '!=', '!=': '==', '<': '>=', '>=': '<' };

export function negated(formula: Formula): Formula {
  if (typeof formula !== 'object' || !('operator' in formula)) return applied('not', formula);
  const opposite = OPPOSITES[formula.operator];
  return opposite ? applied(opposite, ...formula.operands) : applied('not', formula);
}

function converted({ formula, type }: Typed, wanted: Type): Formula {
  if (JSON.stringify(type) === JSON.stringify(wanted)) return formula;
  const number =
    type === 'int' ? formula : type === 'bool' ? applied('if', formula, 1, 0) : applied('position', formula, ...type);
  return wanted === 'int'
    ? number
    : wanted === 'bool'
      ? applied('==', number, 1)
      : applied('select', number, ...wanted);
}
