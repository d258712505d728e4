// `[C]` and `<C>` speak of one step. Papers write `[]` and `<>` for always and eventually, and ISPL `<C>` for `<<C>>`.
import { CstUtils } from 'langium';
import { spanOf } from '../../common/origins.js';
import { quote } from '../../common/wording.js';
import * as ast from '../../generated/ast.js';
import type { Fix, SourceProblem } from '../../source.js';
import { isPathQuantifier, isStepBeforePath, leadingOperator } from '../modalities.js';
import { canonical } from '../vocabulary.js';

const MEANT: Record<string, string | undefined> = { '[': 'G', '<': 'F' };

/** Warns of a path quantifier that is followed by `[C]` or `<C>` in place of a temporal operator. */
export function singleStepWarning(node: ast.Modal): SourceProblem | undefined {
  if (!isPathQuantifier(node) || leadingOperator(node)) return undefined;
  const meant: string[] = [];
  let rest = node.operand;
  for (; ast.isModal(rest) && !rest.isDoubled && rest.members.length === 0; rest = rest.operand) {
    const operator = MEANT[canonical(rest.opener)];
    if (!operator) break;
    meant.push(operator);
  }
  if (meant.length === 0 || !rest) return undefined;
  return {
    severity: 'warning',
    code: 'single-step',
    message: `\`[]\` and \`<>\` speak of the next state only. For always and eventually, write ${quote(meant.join(' '))}.`,
    span: { ...spanOf(node.operand), end: spanOf(rest).start },
    repair: { kind: 'respell', text: `${meant.join(' ')} ` },
  };
}

/** The error for `<a> F p`. */
export function pathAfterStep(node: ast.Modal): SourceProblem | undefined {
  if (!isStepBeforePath(node)) return undefined;
  const head = CstUtils.flattenCst(node.$cstNode!)
    .filter(({ hidden, offset }) => !hidden && offset < node.operand.$cstNode!.offset)
    .toArray();
  const [opener, closer] = [head[0], head.at(-1)!];
  const span = { ...spanOf(node), end: closer.range.end };
  const members = head
    .slice(1, -1)
    .map(({ text }) => (text === ',' ? ', ' : text))
    .join('');
  if (node.members.length === 0) {
    const text = MEANT[canonical(node.opener)]!;
    const message = `${quote(opener.text + closer.text)} speaks of the next state only. For ${text === 'G' ? 'always' : 'eventually'}, write ${quote(text)}.`;
    const gap = closer.end === node.operand.$cstNode!.offset ? ' ' : '';
    return { severity: 'error', code: 'type', message, span, repair: { kind: 'respell', text: text + gap } };
  }
  const doubled = (question: string, left: string, right: string): Fix => ({
    title: `Ask what ${members} ${question}: ${left}${members}${right}`,
    edits: [
      { range: opener.range, newText: left },
      { range: closer.range, newText: right },
    ],
  });
  // The box is the ability for one step and its dual for a path, so only the user knows which `[a] F p` was meant for.
  const fixes = [
    { ...doubled('can force', '<<', '>>'), isPreferred: canonical(node.opener) === '<' },
    doubled('cannot prevent', '[[', ']]'),
  ];
  const message = `${quote(opener.text + members + closer.text)} speaks of one step. Before a temporal operator, write ${quote(`<<${members}>>`)} for "can force", or ${quote(`[[${members}]]`)} for "cannot prevent".`;
  return { severity: 'error', code: 'type', message, span, fixes };
}
