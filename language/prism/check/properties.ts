// Checks the operators that only properties have, and refuses by name those that the checker cannot answer.
import { partOf } from '../../common/origins.js';
import { refuse } from '../../common/problems.js';
import { counted, quote, respelling } from '../../common/wording.js';
import type * as ast from '../generated/ast.js';
import { isGame, type ModelKind } from '../model-kind.js';
import { BUILT_IN_LABELS, type PrismNames } from '../names.js';
import { ExpressionChecker, type PropertyOperator, type Site } from './expressions.js';
import { requireType, type Type } from './types.js';

const PROPERTY: Site = { purpose: 'property' };
const CONSTANT: Site = { purpose: 'constant' };

/** What each filter does, by its spellings. */
export const FILTERS = new Map(
  Object.entries({
    min: 'min',
    max: 'max',
    sum: 'sum',
    '+': 'sum',
    avg: 'average',
    first: 'first',
    state: 'only',
    count: 'count',
    forall: 'forall',
    '&': 'forall',
    exists: 'exists',
    '|': 'exists',
  } as const),
);
const OTHER_FILTERS = ['range', 'argmin', 'argmax', 'print', 'printall', 'store'];

/** The `min` or `max` of a measure, whether it is written `Pmin` or `P min`. It is empty if there is none. */
export function optimumOf({ operator, optima }: ast.Measure): string {
  return operator.slice(1) + optima.join('');
}

function withoutBrackets(node: ast.Expression): ast.Expression {
  return node.$type === 'Group' ? withoutBrackets(node.inner) : node;
}

export class PropertyChecker {
  readonly expressions: ExpressionChecker;

  constructor(
    private readonly names: PrismNames,
    private readonly kind: ModelKind,
  ) {
    this.expressions = new ExpressionChecker(names, (node) => this.operator(node));
  }

  /** The type of a whole property, or of any part of one that is no path formula. */
  typeOf(node: ast.Expression): Type {
    const type = this.expressions.typeOf(node, PROPERTY);
    if (type === 'path')
      refuse('type', 'A path formula stands under `P`, `E` or `A`, as in `Pmax=? [ F "done" ]`.', node);
    return type;
  }

  private operator(node: PropertyOperator): Type {
    const { expressions } = this;
    switch (node.$type) {
      case 'LabelName':
        return this.label(node);
      case 'Temporal':
        if (node.bound && node.operator === 'X') refuse('type', '`X` takes no bound.', node.bound);
        for (const steps of node.bound?.steps ?? []) expressions.expect(steps, 'int', CONSTANT);
        for (const operand of node.operands) expressions.expect(operand, 'path', PROPERTY);
        return 'path';
      case 'Quantifier':
        expressions.expect(node.path, 'path', PROPERTY);
        return 'bool';
      case 'Measure':
        return this.measure(node);
      case 'Strategic':
        return this.strategic(node);
      case 'Filter':
        return this.filter(node);
    }
  }

  private label(node: ast.LabelName): Type {
    const { expressions, names } = this;
    const name = node.target.$refText;
    if (BUILT_IN_LABELS.includes(name)) return 'bool';
    const declaration = names.labels.get(name);
    if (!declaration) {
      const advice = respelling(name, [...names.labels.keys(), ...BUILT_IN_LABELS]);
      refuse('unknown-name', `No label or property is named ${quote(name)}.`, node, advice);
    }
    return expressions.definition(name, PROPERTY, node, () =>
      declaration.$type === 'Label'
        ? expressions.expect(declaration.value, 'bool', { purpose: 'state' })
        : this.typeOf(declaration.formula),
    );
  }

  private strategic(node: ast.Strategic): Type {
    const { players } = this.names;
    if (node.equilibrium || node.separators.length > 0) unsupported('Equilibria are', node);
    if (!node.measure) unsupported('Several objectives at once are', node);
    if (node.options.length > 0) unsupported('Options of a coalition are', node.options[0]);
    if (!node.enforces && node.measure.isAsked) unsupported('A number under `[[…]]` is', node);
    for (const player of node.players) {
      if (!isGame(this.kind)) refuse('unknown-name', 'This model has no players.', player);
      const [name, position] = [player.target?.$refText, Number(player.position)];
      if (name !== undefined && !players.has(name))
        refuse('unknown-name', `No player is named ${quote(name)}.`, player, respelling(name, players.keys()));
      if (name === undefined && !(Number.isInteger(position) && position >= 1 && position <= players.size))
        refuse('unknown-name', `The model has ${counted(players.size, 'player')}, numbered from 1.`, player);
    }
    return this.measure(node.measure);
  }

  private measure(node: ast.Measure): Type {
    const [letter, optimum] = [node.operator[0], optimumOf(node)];
    if (letter === 'S' || node.isLongRun) unsupported('Steady-state and long-run values (`S`) are', node);
    if (node.modifier) unsupported(`The modifier ${quote(node.modifier)} is`, node);
    if (optimum.length > 'min'.length) unsupported(`${quote(optimum)}, for intervals of probabilities, is`, node);
    if (!node.isAsked && (!node.bound || optimum))
      refuse('syntax', `Ask for a number with \`${letter}${optimum}=?\`, or compare as in \`${letter}>=0.5\`.`, node);
    if (node.isAsked && !optimum && this.kind !== 'dtmc')
      refuse(
        'type',
        `This model has choices, so ask for \`${letter}min=?\` or \`${letter}max=?\`.`,
        partOf(node, 'operator'),
      );
    if (node.bound) this.expressions.expect(node.bound, 'double', CONSTANT);
    if (letter === 'R') this.rewards(node);
    else if (node.rewards || !node.path) refuse('type', 'Only `R` has rewards.', node.rewards ?? node.gathering!);
    else this.expressions.expect(node.path, 'path', PROPERTY);
    if (node.startsIn) this.expressions.expect(node.startsIn.states, 'bool', PROPERTY);
    if (new Set(node.startsIn?.optima).size > 1) unsupported('A range of values is', node.startsIn!);
    return node.isAsked ? 'double' : 'bool';
  }

  private rewards(node: ast.Measure): void {
    const { expressions, names } = this;
    const { rewards, gathering } = node;
    if (node.divisor) unsupported('Ratios of rewards are', node);
    if (rewards?.discount) unsupported('Discounts are', rewards);
    if (rewards?.position) expressions.expect(rewards.position, 'int', CONSTANT);
    const name = rewards?.target?.$refText;
    if (name && !names.rewards.has(name)) {
      const advice = respelling(name, names.rewards.keys());
      refuse('unknown-name', `No rewards are named ${quote(name)}.`, rewards!.target!.$refNode!, advice);
    }
    if (gathering) {
      if (gathering.operator === 'F0') unsupported('`F0` is', gathering);
      if (gathering.steps) expressions.expect(gathering.steps, 'int', CONSTANT);
      if (gathering.goal) expressions.expect(gathering.goal, 'bool', PROPERTY);
      return;
    }
    const path = withoutBrackets(node.path!);
    const isReaching = path.$type === 'Temporal' && path.operator === 'F' && !path.bound;
    if (!isReaching || expressions.expect(path.operands[0], 'path', PROPERTY) === 'path')
      unsupported('Rewards up to a path formula other than `F` of a condition are', path);
  }

  private filter(node: ast.Filter): Type {
    const filter = FILTERS.get(node.operator);
    if (OTHER_FILTERS.includes(node.operator)) unsupported(`The filter ${quote(node.operator)} is`, node);
    if (!filter) {
      const advice = respelling(node.operator, FILTERS.keys());
      refuse('unknown-name', `No filter is named ${quote(node.operator)}.`, partOf(node, 'operator'), advice);
    }
    if (node.states) this.expressions.expect(node.states, 'bool', PROPERTY);
    const type = this.typeOf(node.operand);
    if (filter === 'first' || filter === 'only') return type;
    const isOfConditions = filter === 'count' || filter === 'forall' || filter === 'exists';
    requireType(type, isOfConditions ? 'bool' : 'double', node.operand);
    return filter === 'count' ? 'int' : filter === 'average' ? 'double' : type;
  }
}

/** `feature` ends in its verb. */
function unsupported(feature: string, place: Parameters<typeof refuse>[2]): never {
  return refuse('unsupported', `${feature} not supported.`, place);
}
