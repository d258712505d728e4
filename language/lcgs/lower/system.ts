import type { ExpressionId } from '../../../checker/model/expression.js';
import type { Agent, System, Update } from '../../../checker/model/system.js';
import { type Origins, partOf } from '../../common/origins.js';
import { refuse } from '../../common/problems.js';
import { quote } from '../../common/wording.js';
import type * as ast from '../generated/ast.js';
import { fullName, type PlayerInstance, isKind, type Meaning, relabelled, scopeOf } from '../names.js';
import { LcgsExpressionLowering } from './expressions.js';
import type { LcgsLayout } from './layout.js';

/** Lowers the system, and checks the labels, which only a query lowers for good. Gives nothing after an error. */
export function lowerSystem(file: ast.LcgsFile, layout: LcgsLayout, origins: Origins): System | undefined {
  const lowering = new LcgsExpressionLowering(layout, origins);
  const { builder } = lowering;
  const agents = [...layout.names.instances.values()].map((instance) => lowerPlayer(instance, lowering));
  const updates: Update[] = [];
  for (const variable of layout.variables)
    layout.attempt(variable, () => updates.push(lowerUpdate(variable, lowering)));
  for (const label of layout.names.all().filter(isKind('Label')))
    layout.attempt(label, () => layout.scratch.label(label));
  if (layout.isBroken) return undefined;

  const variables = layout.variables.map((variable) => ({
    name: fullName(variable),
    group: variable.owner?.player.name,
    origin: origins.of(partOf(variable.declaration)),
    ...layout.rangeOf(variable),
  }));
  const startsRight = (variable: Meaning, index: number): ExpressionId =>
    builder.compare(
      '==',
      builder.variable(index, variables[index]),
      builder.constant(layout.initialValues.get(variable)!),
    );
  const initial = builder.and(layout.variables.map(startsRight));
  const initialOrigin = origins.of(partOf(file.declarations[0]));
  return {
    agents,
    variables,
    expressions: builder.expressions,
    dynamics: { kind: 'updates', initial, initialOrigin, updates },
  };
}

function lowerPlayer(instance: PlayerInstance, lowering: LcgsExpressionLowering): Agent {
  const { layout, origins } = lowering;
  const agent: Agent = { name: instance.player.name, origin: origins.of(partOf(instance.player)), moves: [] };
  for (const action of layout.actions[instance.index]) {
    layout.attempt(action, () => {
      const guard = lowering.condition(action.declaration.guard, { ...scopeOf(instance), purpose: 'condition' });
      agent.moves.push({ name: action.name, origin: origins.of(partOf(action.declaration)), guard });
    });
  }
  return agent;
}

function lowerUpdate(variable: Meaning<ast.Variable>, lowering: LcgsExpressionLowering): Update {
  const { name, update } = variable.declaration;
  const scope = scopeOf(variable.owner);
  if (relabelled(update.target.$refText, scope) !== variable.name) {
    refuse('unknown-name', `The update of ${quote(name)} must follow its declaration.`, update.target.$refNode!, {
      sentence: `Write ${quote(`${name}'`)} here.`,
      repair: { kind: 'respell', text: name },
    });
  }
  return {
    variable: lowering.layout.indexOf(variable),
    value: lowering.lower(update.value, { ...scope, purpose: 'update' }),
    origin: lowering.origins.of(update.value),
  };
}
