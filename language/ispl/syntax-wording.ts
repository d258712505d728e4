import type { SyntaxWording } from '../common/syntax-messages.js';
import { quote } from '../common/wording.js';
import { RESERVED } from './vocabulary.js';

export const syntaxWording: SyntaxWording = {
  reserved: RESERVED,
  declaration: '`Groups`, `Fairness` or `Formulae`, in this order',
  rules: new Map([
    ['IsplFile InitStates', '`Agent`, `Evaluation` or `InitStates`, in this order'],
    [
      'Agent end',
      '`Lobsvars`, `Obsvars`, `Vars`, `RedStates`, `Actions`, `Protocol`, `Evolution` or `end`, in this order',
    ],
    ['Obsvars end', 'a variable or `end Obsvars`'],
    ['Vars end', 'a variable or `end Vars`'],
    ['Protocol end', 'a condition, `Other` or `end Protocol`'],
    ['Evolution end', 'an assignment or `end Evolution`'],
    ['Evaluation end', 'a proposition or `end Evaluation`'],
    ['Groups end', 'a group or `end Groups`'],
    ['Fairness end', 'a formula or `end Fairness`'],
    ['Formulae end', 'a formula or `end Formulae`'],
    ['Domain', '`boolean`, values in braces or a range such as `0 .. 3`'],
    ['Effect', 'an assignment'],
    ['Literal', 'a condition'],
    ['Operand', 'a value'],
    ['Unary', 'a formula'],
  ]),
};

/** Constructs of MCMAS's relatives, by how a statement that does not parse looks. */
const DIALECTS: [RegExp, string][] = [
  [
    /(?<!#\s*PR\b[^]*)(?:<<\s*[a-zA-Z]\w*\s*>>|\[\[\s*[a-zA-Z]\w*\s*\]\])/,
    'is a strategy quantifier of Strategy Logic',
  ],
  [/^(LDLK?|CDL\*?)(?=[\s<[(])/, 'starts a formula of dynamic logic'],
  [/^ATL\*/, 'starts an ATL* formula'],
  [/^Template\b/, 'declares a family of agents in parameterised ISPL'],
  [/\b(?!(?:[AEXFGUKO]|[AE][XFG]|GC?K|DK|LTL|PR|and|or|if)\b)[A-Z]\w*(?=\s*\()/, 'is an operator of another dialect'],
];

export function dialectMessage(statement: string): string | undefined {
  for (const [pattern, meaning] of DIALECTS) {
    const found = pattern.exec(statement);
    if (found) return `${quote(found[0])} ${meaning}, which is not supported. This is ISPL as MCMAS 1.3.0 reads it.`;
  }
  return undefined;
}
