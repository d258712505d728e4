// What changes a variable.
import { AstUtils } from 'langium';
import { resolve } from '../../../language/amc/names.js';
import { listOf, quote } from '../../../language/common/wording.js';
import * as ast from '../../../language/generated/ast.js';

const MOST_NAMED = 12;

/** Gives a sentence that names the moves with an effect on a variable, and its `next`s. */
export function describeWriters(variable: ast.Variable): string {
  const { declarations } = AstUtils.findRootNode(variable) as ast.AmcFile;
  const units = declarations.flatMap((each): (ast.Declaration | ast.AgentMember)[] =>
    ast.isAgent(each) ? each.members : [each],
  );
  const isIt = (target: ast.Reference | undefined): boolean => !!target && resolve(target) === variable;
  const moves = units
    .filter(ast.isMoveList)
    .filter(({ effects }) => effects.some(({ assigned }) => isIt(assigned)))
    .flatMap(({ moves, $container: agent }) =>
      moves.map(({ name }) => quote(agent === variable.$container ? name : `${agent.name}.${name}`)),
    );
  const nexts = units
    .filter(ast.isNext)
    .filter((next) => isIt(next.variable))
    .map((next) => `the \`next\` on line ${next.$cstNode!.range.start.line + 1}`);
  const writers = [moves, nexts].filter(({ length }) => length > 0).map(abridged);
  return writers.length > 0 ? `Written by ${writers.join(', and otherwise by ')}.` : 'Nothing changes it.';
}

function abridged(items: string[]): string {
  const rest = items.length - MOST_NAMED;
  return listOf(rest > 0 ? [...items.slice(0, MOST_NAMED), `${rest} more`] : items, 'and');
}
