import type { ExpressionId } from '../../../checker/model/expression.js';
import type { Agent, NondeterministicChoice, Option, System } from '../../../checker/model/system.js';
import { keywordOf, partOf } from '../../common/origins.js';
import { refuse } from '../../common/problems.js';
import { quote } from '../../common/wording.js';
import type * as ast from '../generated/ast.js';
import { environmentOf, tableOf, variablesOf } from '../names.js';
import { ENVIRONMENT } from '../vocabulary.js';
import { IsplExpressionLowering } from './expressions.js';
import type { IsplLayout } from './layout.js';
import { actionsOf, NO_ACTION } from './moves.js';

/** The result is of no use if `layout.isSound` is false afterwards. */
export function lowerSystem(layout: IsplLayout): System {
  const { file, origins, variables } = layout;
  const lowering = new IsplExpressionLowering(layout);
  const { builder } = lowering;
  const choices = file.agents.flatMap((agent) => lowerEvolution(agent, lowering));
  const agents = file.agents.map((agent) => lowerAgent(agent, lowering));
  let initial = builder.constant(true);
  layout.attempt(() => (initial = lowering.condition(file.initial.expression, { file })));
  const initialOrigin = origins.of(file.initial.expression);

  // A group of just an undeclared Environment is still not the empty coalition, which enforces all in a dead end.
  const mention = file.groups.flatMap(({ members }) => members).find(({ target }) => target.$refText === ENVIRONMENT);
  if (mention && !environmentOf(file)) {
    const origin = origins.of(mention);
    agents.push({ name: ENVIRONMENT, origin, moves: [{ name: NO_ACTION, origin, guard: builder.constant(true) }] });
  }
  const dynamics = { kind: 'updates' as const, initial, initialOrigin, updates: [], choices };
  return { agents, variables, expressions: builder.expressions, dynamics, declaresViews: true };
}

function lowerAgent(agent: ast.Agent, lowering: IsplExpressionLowering): Agent {
  const { builder, layout, watched } = lowering;
  const { origins } = layout;
  const origin = origins.of(partOf(agent));
  const enabling = lowerProtocol(agent, lowering);
  const moves = actionsOf(agent, watched.has(agent)).map((name) => {
    const action = tableOf(agent.actions).get(name);
    if (!action && agent.actions.length > 0) {
      const message = 'With an empty protocol the Environment may also play none of its actions, as in MCMAS.';
      layout.warn('inadmissible-move', `${message} To rule that out, list them after \`Other\`.`, partOf(agent));
    }
    const guard = agent.protocol.length === 0 ? builder.constant(true) : builder.or(enabling.get(name) ?? []);
    return { name, origin: action ? origins.of(action) : origin, guard };
  });
  const heading = keywordOf(agent, 'Protocol');
  return {
    name: agent.name,
    origin,
    moves,
    movesOrigin: heading ? origins.of(heading) : origin,
    observes: observedBy(agent, layout).map((variable) => lowering.read(variable)),
  };
}

/** For each action, the conditions of the lines that enable it. */
function lowerProtocol(agent: ast.Agent, lowering: IsplExpressionLowering): Map<string, ExpressionId[]> {
  const { builder, layout } = lowering;
  const site = { file: layout.file, agent };
  const enabling = new Map<string, ExpressionId[]>();
  const earlier: ExpressionId[] = [];
  for (const line of agent.protocol) {
    layout.attempt(() => {
      if (line.isOther && line !== agent.protocol.at(-1))
        refuse('syntax', '`Other` has to be the last line of the protocol.', partOf(line, 'isOther'));
      const condition = line.condition ? lowering.condition(line.condition, site) : builder.not(builder.or(earlier));
      earlier.push(condition);
      for (const mention of line.actions) {
        const { name } = layout.resolve(mention, 'target', site, () => `${quote(agent.name)} has no action`);
        if (!enabling.has(name)) enabling.set(name, []);
        enabling.get(name)!.push(condition);
      }
    });
  }
  return enabling;
}

function observedBy(agent: ast.Agent, layout: IsplLayout): ast.Variable[] {
  const { file } = layout;
  const shared = [...variablesOf(environmentOf(file)).values()];
  const observed = new Set(shared.filter((variable) => variable.$containerProperty === 'observables'));
  for (const mention of agent.observed) {
    const lack = (): string => 'The Environment has no variable';
    layout.attempt(() => observed.add(layout.resolve(mention, 'target', { file }, lack) as ast.Variable));
  }
  return [...new Set([...observed, ...variablesOf(agent).values()])];
}

/** One choice for the agent or, under SingleAssignment, one for each variable that it assigns. */
function lowerEvolution(agent: ast.Agent, lowering: IsplExpressionLowering): NondeterministicChoice[] {
  const { layout } = lowering;
  const isSingle = layout.file.semantics?.startsWith('S') ?? false;
  const choices = new Map<number | undefined, NondeterministicChoice>();
  for (const line of agent.evolution) {
    layout.attempt(() => {
      const option = lowerLine(line, isSingle, lowering);
      const key = isSingle ? option.updates[0].variable : undefined;
      if (!choices.has(key)) choices.set(key, { options: [] });
      choices.get(key)!.options.push(option);
    });
  }
  return [...choices.values()];
}

function lowerLine(line: ast.EvolutionLine, isSingle: boolean, lowering: IsplExpressionLowering): Option {
  const { file, origins } = lowering.layout;
  const site = { file, agent: line.$container };
  const assigned = new Set<string>();
  const updates = assignmentsIn(line.effects).map((assignment) => {
    const name = assignment.target.$refText;
    if (assigned.has(name)) refuse('duplicate-name', `This line assigns ${quote(name)} twice.`, assignment);
    if (isSingle && assigned.size > 0)
      refuse('syntax', 'Under `SingleAssignment` a line assigns just one variable.', assignment);
    assigned.add(name);
    return lowering.assignment(assignment, site);
  });
  const guard = lowering.condition(line.condition, { file, agent: site.agent, seesActions: true });
  return { guard, updates, origin: origins.of(line.effects[0], line.effects.at(-1)) };
}

function assignmentsIn(effects: ast.Effect[]): ast.Assignment[] {
  if (effects.every((effect) => effect.$type === 'Assignment')) return effects;
  return effects.flatMap((effect) => (effect.$type === 'Assignment' ? effect : assignmentsIn(effect.inner.effects)));
}
