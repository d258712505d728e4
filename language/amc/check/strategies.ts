import { quote, respelling } from '../../common/wording.js';
import * as ast from '../../generated/ast.js';
import { agentsOf, declaredBy, fileOf, resolve, tableOf } from '../names.js';
import type { ExpressionChecker } from './expressions.js';
import type { CheckFindings } from './findings.js';
import { type CheckContext, Reads, typeOfDomain } from './types.js';

const RULE: CheckContext = { mayRead: Reads.State, subject: 'A rule' };

export function checkStrategy(node: ast.Strategy, expressions: ExpressionChecker, findings: CheckFindings): void {
  const { references } = expressions;
  const agent = references.global(node.agent, 'agent', ['Agent']);
  if (agent?.$type !== 'Agent') return;
  if (agent.isChance) {
    const message = `${quote(agent.name)} is a \`chance\`, so it follows its weights and no strategy.`;
    return findings.report('type', message, node.agent);
  }
  if (node.agent.slices.some(({ high }) => high) || (node.agent.slices.length === 0 && agent.binders.length > 0)) {
    const binders = agent.binders.map((binder) => binder.$cstNode!.text).join(', ');
    const heading = `strategy ${node.name}[${binders}] for ${agent.name}[${agent.binders.map(({ name }) => name).join(', ')}]`;
    const sentence = agent.binders.length > 0 ? ` For each member of a family, write ${quote(heading)}.` : '';
    return findings.report('type', `A strategy is for one agent.${sentence}`, node.agent);
  }
  references.slices(node.agent, agent, "The index of a strategy's agent");

  for (const { moves, condition } of node.rules) {
    for (const offer of moves) {
      const move = resolve(offer);
      const given = offer.arguments;
      if (move?.$type !== 'Move') reportUnknownMove(offer, agent, findings);
      else if (given.length > 0 && references.hasCount(offer, given.length, move.binders.length, 'argument'))
        given.forEach((argument, at) => expressions.expect(typeOfDomain(move.binders[at].domain), argument, RULE));
    }
    if (condition) expressions.expect('bool', condition, RULE);
  }
}

function reportUnknownMove(offer: ast.Mention, agent: ast.Agent, findings: CheckFindings): void {
  const { $refText: name, $refNode: place = offer } = offer.target;
  const owner = agentsOf(fileOf(offer)).find((other) => ast.isMove(tableOf(other).get(name)));
  const moves = declaredBy(agent).filter(ast.isMove);
  const advice = owner
    ? { sentence: `That is a move of ${quote(owner.name)}, which needs a strategy of its own.` }
    : respelling(
        name,
        moves.map((move) => move.name),
      );
  findings.report('unknown-name', `${quote(agent.name)} has no move ${quote(name)}.`, place, advice);
}
