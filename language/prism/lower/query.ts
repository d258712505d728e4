import type { ExpressionId } from '../../../checker/model/expression.js';
import type { Property, Query } from '../../../checker/model/formula.js';
import { MAX_TERMS, type Term, type Vocabulary, vocabularyOf } from '../../../checker/model/vocabulary.js';
import { Origins, partOf } from '../../common/origins.js';
import { Problems } from '../../common/problems.js';
import type { PropertyDeclaration } from '../../source.js';
import type { PropertyChecker } from '../check/properties.js';
import type * as ast from '../generated/ast.js';
import { ExpressionLowering, type Setting } from './expressions.js';
import { FormulaLowering } from './formulas.js';
import { Costs } from './rewards.js';
import type { LoweredSystem } from './system.js';

/** Enters each property into its declaration. One with an error is left out whole. */
export function lowerQuery(
  declarations: ReadonlyMap<ast.Property, PropertyDeclaration>,
  model: LoweredSystem,
  checker: PropertyChecker,
  setting: Setting,
  problems: Problems,
): Query {
  const [expressions, costs] = [loweringWithLabels(model, setting), new Costs(model, setting)];
  const lowering = new FormulaLowering(expressions, checker, model, costs);
  const { formulas } = lowering.builder;
  const properties: Property[] = [];
  for (const [node, declaration] of declarations) {
    if (declaration.hasError) continue;
    const { name, isValue } = declaration;
    const formulaCount = formulas.length;
    const isSound = problems.attempt(() => {
      const formula = isValue ? lowering.number(node.formula) : lowering.formula(node.formula);
      const origin = setting.origins.of(node.name ? partOf(node) : node.formula);
      const property = { name, family: name, isAssertion: false, ...(isValue && { isValue }), formula, origin };
      declaration.members.push(properties.push(property) - 1);
    });
    if (!isSound) [formulas.length, declaration.hasError] = [formulaCount, true];
  }
  if (properties.length === 0) return { expressions: [], formulas: [], properties };
  const vocabulary = lowerVocabulary(model, { ...setting, origins: new Origins() });
  return { expressions: expressions.graph.expressions, formulas, properties, costs: costs.all, vocabulary };
}

function loweringWithLabels({ system, initial, isDeadlock }: LoweredSystem, setting: Setting): ExpressionLowering {
  const lowering = new ExpressionLowering(setting, ({ target: { $refText: name } }): ExpressionId => {
    const label = setting.names.labels.get(name) as ast.Label | undefined;
    return label ? lowering.integer(label.value) : copy(name === '"init"' ? initial : isDeadlock);
  });
  const copy = lowering.graph.copierOf(system.expressions);
  return lowering;
}

/** The variables and the labels, but for those that need a constant which has no value. */
function lowerVocabulary({ system }: LoweredSystem, setting: Setting): Vocabulary {
  const lowering = new ExpressionLowering(setting);
  const terms = system.variables.slice(0, MAX_TERMS).map((variable, index): Term => ({
    text: variable.name,
    expression: lowering.graph.variable(index, variable),
    type: variable.valueNames ? 'bool' : 'int',
    isVariable: true,
    family: setting.names.variables[index].declaration.name,
  }));
  for (const { name, value } of setting.names.all('Label').slice(0, MAX_TERMS))
    new Problems().attempt(() => terms.push({ text: name, expression: lowering.integer(value), type: 'bool' }));
  return vocabularyOf({ and: '&', equals: '=' }, lowering.graph.expressions, terms);
}
