import { hasNotation, isTerm, type Level, phrase, print, type Printed, term, textAt } from '../logic/notation.js';
import type { Formula, FormulaId, Query } from '../model/formula.js';
import type { ExpressionId } from '../model/expression.js';
import type { Identifiers } from './identifiers.js';
import { isBinder } from '../model/formula-kinds.js';

export interface Label {
  name: string;
  original: string;
  condition: ExpressionId;
}

/** Writes formulas in full as `.amc` text, with a label in place of each condition on the state. */
export class FormulaWriter {
  readonly labels = new Map<string, Label>();
  private readonly variables = new Map<string, string>();
  private readonly written = new Map<FormulaId, Printed>();

  constructor(
    private readonly query: Query,
    roots: readonly FormulaId[],
    private readonly agents: readonly string[],
    private readonly identifiers: Identifiers,
  ) {
    const needed = new Set(roots);
    for (const id of needed) {
      const formula = query.formulas[id];
      if (this.conditionOfLeaf(formula) === undefined) for (const operand of formula.operands) needed.add(operand);
    }
    for (const id of [...needed].sort((a, b) => a - b)) this.written.set(id, this.write(query.formulas[id]));
  }

  /** Gives a formula's text, in brackets if it binds more loosely than `level`. */
  text(id: FormulaId, level: Level): string {
    return textAt(level, this.written.get(id) as Printed);
  }

  /** A condition that can fail stays whole, since one part of it may guard another. */
  private conditionOfLeaf({ kind, condition }: Formula): ExpressionId | undefined {
    const isLeaf = condition !== undefined && (kind === 'atom' || this.query.expressions[condition].fallible);
    return isLeaf ? condition : undefined;
  }

  private write(formula: Formula): Printed {
    const condition = this.conditionOfLeaf(formula);
    if (condition !== undefined) return term(this.label(formula, condition));
    if (formula.kind === 'variable') return term(this.variable(formula.name));
    if (!hasNotation(formula)) throw new Error('A formula without a notation must have been refused');
    const operands = formula.operands.map((id) => {
      const operand = this.written.get(id) as Printed;
      // Beside a label named `X`, `X [a] p` would start with that name and an index.
      return formula.kind === 'path' && this.query.formulas[id].kind === 'next' ? phrase(operand.text) : operand;
    });
    return print(
      isBinder(formula) ? { ...formula, name: this.variable(formula.name) } : formula,
      operands,
      this.agents,
    );
  }

  private variable(original: string): string {
    const name = this.variables.get(original) ?? this.identifiers.fresh(original);
    this.variables.set(original, name);
    return name;
  }

  private label(formula: Formula, condition: ExpressionId): string {
    const original = formula.text;
    const { operator, value } = this.query.expressions[condition];
    if (operator === 'constant') return `${value !== 0}`;
    const key = `${condition} ${original}`;
    const wish = isTerm(formula) ? original : 'condition';
    const label = this.labels.get(key) ?? { name: this.identifiers.fresh(wish), original, condition };
    this.labels.set(key, label);
    return label.name;
  }
}
