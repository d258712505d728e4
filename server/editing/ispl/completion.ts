// Completion, by the section that the cursor is in and the few words before it.
import type { CompletionItem } from 'vscode-languageserver';
import type * as ast from '../../../language/ispl/generated/ast.js';
import { environmentOf, tableOf, variablesOf } from '../../../language/ispl/names.js';
import type { Source } from '../language.js';
import { itemsOf, type CompletionCandidate } from '../completion-candidates.js';
import { subscriptItems } from '../subscripts.js';
import { COMMENTS, sectionsOf } from './sections.js';

const FILE_WORDS = 'Agent Evaluation InitStates Groups Fairness Formulae Semantics'.split(' ');
const AGENT_WORDS = 'Vars Actions Protocol Evolution Lobsvars Obsvars RedStates'.split(' ');
const FORMULA_WORDS = 'AG AF AX EG EF EX A E X F G U LTL CTL* K GK GCK DK O and or mu nu'.split(' ');
/** This many characters are enough to hold the start of a comparison. */
const CONTEXT_LENGTH = 200;

interface IsplCursor {
  file: ast.IsplFile;
  agent?: ast.Agent;
  section?: string;
  /** The statement so far, without the word being typed. */
  before: string;
}

export function complete(source: Source, offset: number, trigger?: string): CompletionItem[] {
  const text = source.text.getText().slice(0, offset);
  if (text.slice(offset - source.text.positionAt(offset).character).includes('--')) return [];
  const file = source.parsed.value as ast.IsplFile;
  const open = sectionsOf(text).filter(({ end }) => end === undefined);
  const start = open.findLast(({ keyword }) => keyword === 'Agent')?.start;
  const agent = file.agents.find(({ $cstNode }) => $cstNode?.offset === start);
  const statement = text.replace(COMMENTS, '').split(';').at(-1)!;
  const before = statement
    .slice(-CONTEXT_LENGTH)
    .replace(/\p{IDC}*$/u, '')
    .trimEnd();
  const cursor = { file, agent, section: open.at(-1)?.keyword, before };
  const items = itemsOf(certainCandidates(cursor) ?? (trigger ? [] : sectionCandidates(cursor, statement)), source);
  const followsGroup =
    cursor.section === 'Formulae' && /<\s*\p{IDC}+\s*>\p{IDC}*$/u.test(statement.slice(-CONTEXT_LENGTH));
  return followsGroup ? [...items, ...subscriptItems()] : items;
}

/** Gives the candidates for a place where only one kind of name fits, and nothing elsewhere. */
function certainCandidates({ file, agent, section, before }: IsplCursor): CompletionCandidate[] | undefined {
  if (/\bend$/.test(before)) return section ? [section] : [];
  const owner = tableOf(file.agents).get(/(\p{IDC}+)\.$/u.exec(before)?.[1] ?? '');
  if (section !== 'Formulae' && section !== 'Fairness') {
    return owner && [...variablesOf(owner).values(), ...(agent ? ['Action'] : [])];
  }
  if (owner) return ['RedStates', 'GreenStates'];
  if (/(<|\b(GK|GCK|DK)\s*\()$/.test(before)) return file.groups;
  return /\b[KO]\s*\($/.test(before) ? file.agents : undefined;
}

function sectionCandidates(cursor: IsplCursor, statement: string): CompletionCandidate[] {
  const { file, agent, section } = cursor;
  const isInBraces = statement.lastIndexOf('{') > statement.lastIndexOf('}');
  switch (section) {
    case undefined:
      return FILE_WORDS;
    case 'Agent':
      if (!isInBraces) return [...AGENT_WORDS, 'end'];
      return /\bLobsvars\b/.test(statement) ? [...variablesOf(environmentOf(file)).values()] : [];
    case 'Vars':
    case 'Obsvars':
      return isInBraces ? [] : ['boolean', 'end'];
    case 'Groups':
      return isInBraces ? file.agents : ['end'];
    case 'Fairness':
    case 'Formulae':
      return [...file.propositions, ...FORMULA_WORDS, 'end'];
    case 'Protocol':
      return isInBraces ? (agent?.actions ?? []) : [...conditionCandidates(cursor), 'Other'];
    case 'Evolution':
      return [...conditionCandidates(cursor), 'Action', 'if'];
    default:
      return [...conditionCandidates(cursor), ...(section === 'Evaluation' ? ['if'] : [])];
  }
}

/** After `=`, the values of what stands before it come first. */
function conditionCandidates({ file, agent, before }: IsplCursor): CompletionCandidate[] {
  const names = [...variablesOf(agent).values(), ...file.agents];
  const [, ownerName, name] = /(?:(\p{IDC}+)\.)?(\p{IDC}+)\s*(?:!?=|<>)$/u.exec(before) ?? [];
  if (!name) return [...names, 'and', 'or', 'end'];
  const owner = ownerName ? tableOf(file.agents).get(ownerName) : agent;
  if (name === 'Action') return owner?.actions ?? [];
  const variable = variablesOf(owner).get(name);
  return [...(variable?.isBoolean ? ['true', 'false'] : (variable?.values ?? [])), ...names];
}
