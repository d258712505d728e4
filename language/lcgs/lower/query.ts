import type { Property, Query } from '../../../checker/model/formula.js';
import { MAX_TERMS, type Term, type Vocabulary, vocabularyOf } from '../../../checker/model/vocabulary.js';
import { Origins } from '../../common/origins.js';
import type { Problems } from '../../common/problems.js';
import type * as ast from '../generated/ast.js';
import { fullName, isKind } from '../names.js';
import { LcgsExpressionLowering } from './expressions.js';
import { LcgsFormulaLowering } from './formulas.js';
import type { LcgsLayout } from './layout.js';

/** `named` gives each formula the name of its property. One with an error is left out whole. */
export function lowerQuery(
  named: ReadonlyMap<ast.Expression, string>,
  layout: LcgsLayout,
  origins: Origins,
  problems: Problems,
): Query {
  const expressions = new LcgsExpressionLowering(layout, origins);
  const lowering = new LcgsFormulaLowering(expressions);
  const { formulas } = lowering;
  const properties: Property[] = [];
  for (const [node, name] of named) {
    const formulaCount = formulas.length;
    const isSound = problems.attempt(() => {
      const formula = lowering.lower(node);
      properties.push({ name, family: name, isAssertion: false, formula, origin: origins.of(node) });
    });
    if (!isSound) formulas.length = formulaCount;
  }
  if (properties.length === 0) return { expressions: [], formulas: [], properties };
  return { expressions: expressions.builder.expressions, formulas, properties, vocabulary: lowerVocabulary(layout) };
}

/** The variables and the labels, which have all been checked. */
function lowerVocabulary(layout: LcgsLayout): Vocabulary {
  const lowering = new LcgsExpressionLowering(layout, new Origins());
  const variables = layout.variables.slice(0, MAX_TERMS).map((variable, index): Term => {
    const expression = lowering.builder.variable(index, layout.rangeOf(variable));
    return { text: fullName(variable), expression, type: 'int', isVariable: true, family: variable.name };
  });
  const labels = layout.names.all().filter(isKind('Label')).slice(0, MAX_TERMS);
  const named = labels.map((label): Term => ({
    text: fullName(label),
    expression: lowering.label(label),
    type: 'bool',
  }));
  return vocabularyOf({ and: '&&', equals: '==' }, lowering.builder.expressions, [...variables, ...named]);
}
