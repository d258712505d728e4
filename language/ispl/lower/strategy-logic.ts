// The sentences of Strategy Logic that are ATL*: each agent has a strategy of its own, and the quantifiers alternate once.
import { AstUtils } from 'langium';
import type { Coalition, System } from '../../../checker/model/system.js';
import type { Quantifier } from '../../common/formula-builder.js';
import { refuse } from '../../common/problems.js';
import { quote } from '../../common/wording.js';
import type * as ast from '../generated/ast.js';
import type { IsplLayout } from './layout.js';
import type { Logic } from './phrases.js';

export type Sentence = ast.StrategyQuantifier | ast.Binding;

/**
 * MCMAS-SL[1G] lets the universal side choose among evolution lines, last of all. Under `[[C]]`, those who reply choose.
 * So where the existential side replies, the two agree only if there is nothing to choose.
 */
const REFUSALS = {
  'dead-end': 'This sentence of Strategy Logic is supported only in a model without dead ends, and there is one',
  nondeterminism:
    'Strategy Logic with `<<…>>` after `[[…]]` is supported only in a deterministic model, and evolution lines leave a choice',
};

/** The path quantifier that the strategy quantifiers and bindings amount to, and the formula after them. */
export function readSentence(
  start: Sentence,
  logic: Logic,
  layout: IsplLayout,
  deciders: ReadonlySet<number>,
): Quantifier & { goal: ast.Formula } {
  const beyond = (reason: string): never =>
    refuse('unsupported', `${reason} Strategy Logic is supported only after \`#PR\`, and where it is ATL*.`, start);
  const isGroup =
    start.$type === 'StrategyQuantifier' && layout.file.groups.some(({ name }) => name === start.variable);
  if (logic !== 'PR' && isGroup)
    beyond(`What a group can force takes single brackets: ${quote(`<${start.variable}>`)}.`);
  if (logic !== 'PR') beyond('This formula does not ask for perfect recall.');

  const strategies = new Map<string, { exists: boolean; agent?: ast.Agent }>();
  const bound = new Set<ast.Agent>();
  const isComplete = (): boolean => bound.size === layout.file.agents.length;
  let goal: ast.Formula = start;
  while (goal.$type === 'Binding' || (goal.$type === 'StrategyQuantifier' && !isComplete())) {
    const [strategy, name] = [strategies.get(goal.variable), quote(goal.variable)];
    if (goal.$type === 'StrategyQuantifier') {
      if (strategy) beyond(`${name} is quantified twice.`);
      strategies.set(goal.variable, { exists: goal.exists });
    } else {
      if (!strategy) return beyond(`${name} is not quantified just before its binding.`);
      if (strategy.agent) beyond(`Two agents share the strategy ${name}.`);
      strategy.agent = layout.agent(goal, 'agent');
      if (strategy.agent && bound.has(strategy.agent)) beyond(`${quote(strategy.agent.name)} is bound twice.`);
      if (strategy.agent) bound.add(strategy.agent);
    }
    goal = goal.operand;
    while (goal.$type === 'BracketedFormula') goal = goal.inner;
  }
  const free = layout.file.agents.find((agent) => !bound.has(agent));
  if (free) beyond(`${quote(free.name)} is bound to no strategy.`);

  const players = [...strategies.values()].flatMap(({ exists, agent }) =>
    agent ? [{ exists, agent: layout.indexOf(agent) }] : [],
  );
  const side = (isExistential: boolean): Coalition =>
    players.flatMap(({ exists, agent }) => (exists === isExistential ? [agent] : [])).sort((a, b) => a - b);
  // Where an agent stands among the quantifiers matters only if its choice does.
  const order = players.filter(({ agent }) => deciders.has(agent)).map(({ exists }) => exists);
  const turns = order.filter((exists, at) => at > 0 && exists !== order[at - 1]);
  if (turns.length > 1) beyond('The quantifiers alternate more than once.');
  warnOfDifferences(start, layout);

  if (turns[0] === true) return { modality: 'allow', coalition: side(false), rulesOut: REFUSALS, goal };
  const coalition = side(true);
  // MCMAS-SL[1G] ends the game at a dead end, whatever the goal, which is what `A` alone does too.
  const isPlainLtl = coalition.length === 0 && start.$container.$type === 'Property';
  return {
    modality: 'enforce',
    coalition,
    goal,
    ...(!isPlainLtl && { rulesOut: { 'dead-end': REFUSALS['dead-end'] } }),
  };
}

/** The agents that have several moves, which some evolution line tells apart. */
export function decidersOf({ agents, expressions }: System): Set<number> {
  const read = expressions.flatMap(({ operator, value }) => (operator === 'move' ? [value] : []));
  return new Set(read.filter((agent) => agents[agent].moves.length > 1));
}

function warnOfDifferences(sentence: Sentence, layout: IsplLayout): void {
  const { fairness, agents } = layout.file;
  const unruled = agents.find(({ protocol }) => protocol.length === 0);
  const differences = [
    fairness.length > 0 &&
      'MCMAS-SL[1G] ignores `Fairness` on the paths of a `#PR` formula. Here only fair paths count.',
    unruled &&
      `MCMAS-SL[1G] gives ${quote(unruled.name)} no action, as its protocol is empty. Here it may play any, as in MCMAS.`,
  ].filter(Boolean);
  if (differences.length === 0) return;
  const property = AstUtils.getContainerOfType(sentence, (node): node is ast.Property => node.$type === 'Property')!;
  layout.warn('other-meaning', `${differences.join(' ')} So the verdicts may differ.`, property.formula);
}
