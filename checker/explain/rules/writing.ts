// A learnt clause as the user reads it, and as an expression for the replay.
import { ExpressionBuilder } from '../../model/expression-builder.js';
import type { Expression, ExpressionId } from '../../model/expression.js';
import { moveName } from '../../model/names.js';
import type { System } from '../../model/system.js';
import type { Vocabulary } from '../../model/vocabulary.js';
import type { Rule } from '../questions.js';
import type { Clause, Test } from './tests.js';

/** A rule whose condition is in `Writer.expressions`. */
export interface WrittenRule extends Rule {
  condition: ExpressionId;
}

export class Writer {
  private readonly builder: ExpressionBuilder;

  constructor(
    private readonly system: System,
    private readonly vocabulary: Vocabulary,
  ) {
    this.builder = ExpressionBuilder.extending(vocabulary.expressions);
  }

  get expressions(): Expression[] {
    return this.builder.expressions;
  }

  write(agent: number, { tests, move }: Clause): WrittenRule {
    const { system, builder } = this;
    const { terms, notation } = this.vocabulary;
    const sorted = tests.toSorted((a, b) => a.column - b.column || a.constant - b.constant);
    const onState = sorted.filter(({ column }) => column < terms.length);
    const against = sorted.slice(onState.length).map(({ column, constant }) => {
      const seen = column - terms.length;
      return { agent: system.agents[seen].name, move: moveName(system, seen, constant) };
    });
    return {
      when: onState.map((test) => testText(this.vocabulary, test)).join(` ${notation.and} `) || 'true',
      ...(against.length > 0 && { against }),
      move: moveName(system, agent, move),
      condition: builder.and(onState.map((test) => this.expressionOf(test))),
    };
  }

  private expressionOf({ column, comparison, other, constant }: Test): ExpressionId {
    const { builder } = this;
    const { terms } = this.vocabulary;
    const number = builder.constant(constant);
    const right = other === undefined ? number : builder.arithmetic('add', terms[other].expression, number, 0);
    return builder.compare(comparison, terms[column].expression, right);
  }
}

export function testText({ terms, notation }: Vocabulary, { column, comparison, other, constant }: Test): string {
  const { text, type } = terms[column];
  const left = `${text} ${comparison === '==' ? notation.equals : comparison}`;
  if (other !== undefined) {
    return `${left} ${terms[other].text}${constant === 0 ? '' : ` ${constant < 0 ? '-' : '+'} ${Math.abs(constant)}`}`;
  }
  if (type !== 'bool') return `${left} ${type === 'int' ? constant : type[constant]}`;
  if (notation.comparesBooleans) return `${left} ${constant === 1}`;
  return constant === 1 ? text : `!${text}`;
}

export function shown({ when, against, move }: WrittenRule): Rule {
  return { when, ...(against && { against }), move };
}
