import type { SyntaxWording } from '../common/syntax-messages.js';
import { RESERVED } from './vocabulary.js';

export const syntaxWording: SyntaxWording = {
  reserved: RESERVED,
  declaration: 'an operator or a new declaration',
  rules: new Map([
    ['Declaration', 'a declaration with a name'],
    ['Agent }', '`move`, `var`, `next`, `let`, `acts when`, `observes` or `}`'],
    ['State }', 'a row, `allow`, a coalition that `forces`, or `}`'],
    ['Strategy }', '`play` or `}`'],
    ['StepCount', 'a number of steps'],
    ['Operand', 'an expression'],
    ['TableEntry', 'a value, or a table in square brackets'],
    ['MoveList }', '`,` and another effect, or `}`'],
    ['MoveList {', 'effects in braces, as in `do { x = 1 }`'],
    ['Comparison', 'a set such as `{a, b}` or a range such as `0..3`'],
    ['Comparison ..', '`..`, as `in` takes a range such as `0..3` or a set such as `{a, b}`'],
    ['AssignedIndex', 'an index'],
    ['Domain', '`bool`, an enum or a range such as `0..3`'],
    ['Column', 'a move or `_`'],
    ['Modal', 'a coalition'],
    ['NamedCoalition', 'agents in braces'],
  ]),
};
