// Completion, by the template that the cursor is in and the few words before it.
import type { CompletionItem } from 'vscode-languageserver';
import * as ast from '../../../language/lcgs/generated/ast.js';
import { LcgsNames, relabelled } from '../../../language/lcgs/names.js';
import type { Source } from '../language.js';
import { itemsOf, type CompletionCandidate } from '../completion-candidates.js';
import { parseSource } from '../syntax.js';

const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;
const OPERAND_WORDS = ['min', 'max', 'true', 'false'];

export function complete(source: Source, offset: number, trigger?: string): CompletionItem[] {
  const whole = source.text.getText();
  // A `\0` marks the cursor. It is removed along with a comment that the cursor is in.
  const code = `${whole.slice(0, offset)}\0`.replace(COMMENTS, ' ');
  if (!code.endsWith('\0') || code.includes('/*')) return [];
  const before = code
    .split(/;|\bendtemplate\b|\btemplate\s+\p{IDC}+\s/u)
    .at(-1)!
    .slice(0, -1)
    .replace(/\p{IDC}*$/u, '')
    .trim();
  const names = LcgsNames.of(
    parseSource(source.language, withoutOpenLine(source, offset)).parsed.value as ast.LcgsFile,
  );
  const templateName = [...code.matchAll(/\bendtemplate\b|\btemplate\s+(\p{IDC}+)/gu)].at(-1)?.[1];
  const template = [names.globals.get(templateName ?? '')?.declaration].find(ast.isTemplate);
  const owner = /(\p{IDC}+)\.$/u.exec(before)?.[1];
  if (owner) return itemsOf(membersOf(owner, template, names), source);
  return trigger ? [] : itemsOf(candidatesAfter(before, template, names), source);
}

/** A half-typed line could hide the declarations after it. */
function withoutOpenLine({ text, parsed }: Source, offset: number): string {
  const lines = text.getText().split(/\r\n?|\n/);
  if (parsed.parserErrors.length > 0) lines[text.positionAt(offset).line] = '';
  return lines.join('\n');
}

/** In a template, a relabelling may say which player is meant. */
function membersOf(owner: string, template: ast.Template | undefined, names: LcgsNames): CompletionCandidate[] {
  const meant = (template ? names.instancesOf(template) : []).map((instance) => relabelled(owner, instance));
  return [...meant, owner].flatMap((name) => [...(names.playerNamed(name)?.members.values() ?? [])]);
}

function candidatesAfter(before: string, template: ast.Template | undefined, names: LcgsNames): CompletionCandidate[] {
  const globals = [...names.globals.values()].map(({ declaration }) => declaration);
  if (before === '') {
    const variables = (template?.members ?? globals).filter(ast.isVariable);
    return [...(template ? ['label', 'endtemplate'] : ['const', 'label', 'player', 'template']), ...variables];
  }
  if (/^(const|label|player|template|\[)$/.test(before)) return [];
  if (/^player\s+\p{IDC}+\s*=$/u.test(before)) return globals.filter(ast.isTemplate);
  if (/^\p{IDC}+\s*:.*\]$/su.test(before)) return ['init'];
  const relabellings = template ? names.instancesOf(template).flatMap(({ player }) => player.relabellings) : [];
  return [
    ...(template?.members ?? []),
    ...relabellings,
    ...globals.filter((each) => !ast.isTemplate(each)),
    ...OPERAND_WORDS,
  ];
}
