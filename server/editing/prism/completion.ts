// Completion, by the block that the cursor is in and the few words before it.
import { type CompletionItem, TextEdit } from 'vscode-languageserver';
import { FILTERS } from '../../../language/prism/check/properties.js';
import * as ast from '../../../language/prism/generated/ast.js';
import { BUILT_IN_LABELS, namerOf } from '../../../language/prism/names.js';
import { type CompletionCandidate, itemsOf } from '../completion-candidates.js';
import type { Source } from '../language.js';
import { afterEdits } from '../syntax.js';
import { actionsIn, namesIn } from './names.js';

const words = (text: string): string[] => text.split(' ');
const DECLARATIONS = words('module const formula label global player rewards init dtmc mdp smg csg');
const FUNCTIONS = words('min max floor ceil round pow mod log true false');
const OPERATORS = words('P Pmin Pmax R Rmin Rmax E A F G X U W filter');
const BLOCK_WORDS = /\b(?:end)?(?:module|player|rewards)\b/g;

export function complete(source: Source, offset: number, trigger?: string): CompletionItem[] {
  const { text } = source;
  // A `\0` marks the cursor. It is removed along with a comment that the cursor is in.
  const code = `${text.getText().slice(0, offset)}\0`.replace(/\/\/.*/g, ' ');
  if (!code.endsWith('\0') || (trigger && trigger !== '"')) return [];
  const line = code.slice(code.lastIndexOf('\n') + 1, -1);
  const isQuoted = line.split('"').length % 2 === 0;
  if (trigger && !isQuoted) return [];
  const [typed] = (isQuoted ? /"[^"]*$/ : /\w*$/).exec(line)!;
  const before = code.slice(0, -1 - typed.length);
  const settled = withoutOpenLine(source, offset);
  const candidates = ast.isPropertyFile(source.parsed.value)
    ? amongProperties(before, settled)
    : inModel(before, settled);
  const items = itemsOf(candidates, settled);
  if (!isQuoted) return items;
  // To an editor, a quote is no part of a word. The closing one may be there already.
  const end = offset + (/^\w*"/.exec(text.getText().slice(offset))?.[0].length ?? 0);
  const range = { start: text.positionAt(offset - typed.length), end: text.positionAt(end) };
  return items
    .filter(({ label }) => label.startsWith('"'))
    .map((item) => ({ ...item, textEdit: TextEdit.replace(range, item.label) }));
}

/** A half-typed line could hide the declarations after it. */
function withoutOpenLine(source: Source, offset: number): Source {
  if (source.parsed.parserErrors.length === 0) return source;
  const { line } = source.text.positionAt(offset);
  return afterEdits(source, [TextEdit.del({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } })]);
}

function amongProperties(before: string, source: Source): CompletionCandidate[] {
  const { players, rewards, labels } = namesIn(source);
  if (/(<<|\[\[)[\w\s,:]*$/.test(before)) return [...players.values()];
  if (/\bR\w*\s*\{\s*$/.test(before)) return [...rewards.values()] as CompletionCandidate[];
  if (/\bfilter\s*\(\s*$/.test(before)) return [...FILTERS.keys()].filter((name) => /\w/.test(name));
  const naming = whileNaming(before);
  if (naming) return naming;
  const startsEntry = /(^|[;\n])\s*$/.test(before);
  return [
    ...(startsEntry ? ['const', 'label'] : []),
    ...([...labels.values()] as CompletionCandidate[]),
    ...BUILT_IN_LABELS,
    ...valuesIn(source),
    ...OPERATORS,
    ...FUNCTIONS,
  ];
}

function inModel(before: string, source: Source): CompletionCandidate[] {
  const naming = whileNaming(before);
  if (naming) return naming;
  const modules = [...namesIn(source).modules.values()].map(({ declaration }) => declaration);
  const actions = [...actionsIn(source).values()];
  const block = before.match(BLOCK_WORDS)?.at(-1) ?? 'end';
  const statement = before
    .split(/;|\bend\w+|\bmodule\s+\w+|\brewards\b\s*(?:"\w*")?|\b(?:dtmc|mdp|smg|csg)\b/)
    .at(-1)!
    .trim();
  if (block === 'player') return statement.endsWith('[') ? actions : [...modules, 'endplayer'];
  if (block.startsWith('end') && statement === '') return DECLARATIONS;
  if (block === 'module' && statement === '') return ['endmodule'];
  if (block === 'module' && statement === '=') return modules;
  if (block === 'module' && statement.startsWith('='))
    return statement.endsWith(']') ? ['endmodule'] : [...valuesIn(source), ...actions];
  if (/^\[[\w\s,]*$/.test(statement)) return actions;
  if (/^(global\s+)?\w+\s*:$/.test(statement) && block !== 'rewards') return ['bool'];
  if (/^(global\s+)?\w+\s*:\s*(bool|\[.*\])$/.test(statement)) return ['init'];
  return [...valuesIn(source), ...FUNCTIONS, ...(block === 'rewards' && statement === '' ? ['endrewards'] : [])];
}

/** Nothing can be offered for a name that is being made up. */
function whileNaming(before: string): CompletionCandidate[] | undefined {
  if (/\bconst\s+$/.test(before)) return ['int', 'double', 'bool'];
  return /\b(const\s+(int|double|bool)|formula|label|global|module|player) +$/.test(before) ? [] : undefined;
}

function valuesIn(source: Source): CompletionCandidate[] {
  return [...namesIn(source).values.values()].map(namerOf);
}
