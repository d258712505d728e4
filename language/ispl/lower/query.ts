import { ExpressionBuilder } from '../../../checker/model/expression-builder.js';
import type { Query } from '../../../checker/model/formula.js';
import type { System } from '../../../checker/model/system.js';
import { MAX_TERMS, type Term, type Vocabulary, vocabularyOf } from '../../../checker/model/vocabulary.js';
import type { Strategies } from '../../source.js';
import type * as ast from '../generated/ast.js';
import { IsplFormulaLowering } from './formulas.js';
import type { IsplLayout } from './layout.js';
import { mayOverflow } from './overflow.js';
import { decidersOf } from './strategy-logic.js';
import { FormulaTerms } from './terms.js';

/** Gathers the fairness constraints and the properties into a query. A property with an error is left out whole. */
export class IsplQueryLowering {
  readonly query: Query;
  private readonly formulas: IsplFormulaLowering;

  constructor(
    private readonly layout: IsplLayout,
    system: System,
    strategies: Strategies | undefined,
  ) {
    const terms = new FormulaTerms(layout);
    this.formulas = new IsplFormulaLowering(terms, mayOverflow(system), decidersOf(system), strategies);
    const fairness: number[] = [];
    for (const { formula } of layout.isSound ? layout.file.fairness : [])
      layout.attempt(() => fairness.push(this.formulas.lowerConstraint(formula)));
    this.query = { expressions: terms.builder.expressions, formulas: this.formulas.formulas, properties: [], fairness };
    this.query.vocabulary = variablesOf(system);
  }

  /** Adds a property, and gives its index in the query unless it has an error. */
  add(name: string, node: ast.Property): number[] {
    const { formulas, properties } = this.query;
    const { problems, origins } = this.layout;
    const formulaCount = formulas.length;
    const isSound = problems.attempt(() => {
      const formula = this.formulas.lower(node.formula, node.logic);
      properties.push({ name, family: name, isAssertion: false, formula, origin: origins.of(node.formula) });
    });
    if (!isSound) formulas.length = formulaCount;
    return isSound ? [properties.length - 1] : [];
  }
}

/** The vocabulary has only the variables, since an ISPL condition cannot name a proposition. */
function variablesOf({ variables }: System): Vocabulary {
  const builder = new ExpressionBuilder();
  const terms = variables.slice(0, MAX_TERMS).map((variable, index): Term => {
    const { name, group = '', valueNames } = variable;
    const expression = builder.variable(index, variable);
    const type = `${valueNames}` === 'false,true' ? 'bool' : (valueNames ?? 'int');
    return { text: name, expression, type, isVariable: true, family: name.slice(group.length) };
  });
  return vocabularyOf({ and: 'and', equals: '=', comparesBooleans: true }, builder.expressions, terms);
}
