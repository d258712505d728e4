// The file's variables, states, labels, `let`s and observations, as a property would write them.
import { MAX_TERMS, type Term, type Vocabulary, vocabularyOf } from '../../../checker/model/vocabulary.js';
import { Origins } from '../../common/origins.js';
import { SourceError } from '../../common/problems.js';
import * as ast from '../../generated/ast.js';
import type { CheckFindings } from '../check/findings.js';
import { Reads, type Type, typeOfDomain, valueNames } from '../check/types.js';
import { observesFamily, resolve, tableOf } from '../names.js';
import { type AgentInstance, memberName, membersOf } from './environment.js';
import { ExpressionLowering } from './expressions.js';
import type { AmcLayout } from './layout.js';
import { seenFromOutside } from './texts.js';

/**
 * The vocabulary may take this many terms. Every load pays for them, and a label that is left out only makes rules
 * longer.
 */
const MAX_SIZE = 20_000;

export function lowerVocabulary(file: ast.AmcFile, layout: AmcLayout, findings: CheckFindings): Vocabulary {
  const lowering = new ExpressionLowering(layout, new Origins());
  const { builder, references } = lowering;
  lowering.size = Math.max(0, layout.limits['expression-size'] - MAX_SIZE);
  const terms: Term[] = [];
  const attempt = (make: () => Term[]): void => {
    try {
      if (terms.length < MAX_TERMS) terms.push(...make().slice(0, MAX_TERMS));
    } catch (thrown) {
      // The error is reported where the name is used.
      if (!(thrown instanceof SourceError)) throw thrown;
    }
  };
  const define = (definition: ast.Definition, agent?: AgentInstance): Term[] => {
    const signature = findings.broken.has(definition) ? undefined : findings.signatures.get(definition);
    if (signature?.reads !== Reads.State || signature.isFormula || definition.parameters.length > 0) return [];
    if (findings.decimals.has(definition)) return [];
    return membersOf(references.familyOf(definition, agent)).map((member) => ({
      text: `${agent ? `${agent.name}.` : ''}${memberName(definition.name, definition.binders, member)}`,
      expression: lowering.lower(definition.value, member),
      type: termType(signature.type),
    }));
  };
  const among = (states: readonly ast.State[]): Term => {
    const tests = states.map((each) => lowering.isInState(layout.states.get(each)!));
    const text = states.map(({ name }) => name).join(' | ');
    return { text: states.length > 1 ? `(${text})` : text, expression: builder.or(tests), type: 'bool' };
  };
  const observe = (node: ast.Expression, agent: AgentInstance): Term[] => {
    const type = findings.observedTypes.get(node);
    if (!type || (node.$type === 'Reference' && observesFamily(node))) return [];
    const expression = lowering.lower(node, agent.environment);
    if (terms.some((term) => term.expression === expression)) return [];
    return [{ text: seenFromOutside(node, agent), expression, type: termType(type) }];
  };

  layout.variables.slice(0, MAX_TERMS).forEach(({ name, declaration }, index) => {
    if (declaration.$type !== 'Variable') return;
    const [expression, type] = [lowering.variable(index), termType(typeOfDomain(declaration.domain)!)];
    terms.push({ text: name, expression, type, isVariable: true, family: declaration.name });
  });
  for (const definition of file.declarations.filter(ast.isDefinition)) attempt(() => define(definition));
  for (const agent of layout.agents) {
    for (const member of agent.declaration.members) {
      if (member.$type === 'Definition') attempt(() => define(member, agent));
      if (member.$type === 'Observes') for (const node of member.observed) attempt(() => observe(node, agent));
    }
  }
  for (const state of layout.states.keys()) attempt(() => [among([state])]);
  for (const { members } of file.declarations.filter(ast.isAgent)) {
    for (const { states } of members.filter(ast.isConfuses).flatMap(({ sets }) => sets))
      attempt(() => [among(states.map((name) => resolve(name) as ast.State))]);
  }
  const hidden = layout.agents
    .map(({ name, declaration }) => ({
      agent: name,
      names: [...tableOf(declaration).keys(), ...declaration.binders.map((binder) => binder.name)].filter((own) =>
        tableOf(file).has(own),
      ),
    }))
    .filter(({ names }) => names.length > 0);
  return {
    ...vocabularyOf({ and: '&', equals: '==' }, builder.expressions, terms),
    ...(hidden.length > 0 && { hidden }),
  };
}

function termType(type: Type): Term['type'] {
  return typeof type === 'object' ? valueNames(type) : type;
}
