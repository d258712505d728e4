// Completion. A stand-in name is put at the cursor, and the parser then says what kind of name belongs there.
import { type AstNode, AstUtils } from 'langium';
import { type CompletionItem, CompletionItemKind as Kind } from 'vscode-languageserver';
import { STEPS } from '../../../language/amc/built-ins.js';
import { type Type, typeOfDomain } from '../../../language/amc/check/types.js';
import { isPathQuantifier } from '../../../language/amc/modalities.js';
import { type Declared, declaredBy, nameOf, type Naming, resolve, tablesFor } from '../../../language/amc/names.js';
import { COMMON_NOUNS, DECLARATION_WORDS } from '../../../language/amc/vocabulary.js';
import { startsLine } from '../../../language/common/blocks.js';
import * as ast from '../../../language/generated/ast.js';
import type { Source } from '../language.js';
import { subscriptItems } from '../subscripts.js';
import { hasSyntaxErrors, parseSource } from '../syntax.js';
import { admissibleInColumn } from './columns.js';
import { behind, CLOSER_OF, type Cursor, cursorAt, isInAgent } from './cursor.js';
import { signatureOf } from './describe.js';
import { keywords, numberKeywords, operandKeywords, statementKeywords, temporalKeywords } from './keywords.js';

const STAND_IN = 'standIn_';
const MOST_MOVES_OFFERED = 200;

const KINDS: Partial<Record<Declared['$type'], Kind>> = {
  Constant: Kind.Constant,
  Enumeration: Kind.Enum,
  EnumValue: Kind.EnumMember,
  Agent: Kind.Class,
  NamedCoalition: Kind.Struct,
  Move: Kind.Method,
  Definition: Kind.Function,
  State: Kind.Value,
  Fixpoint: Kind.TypeParameter,
  Strategy: Kind.Interface,
  Cost: Kind.Unit,
};

export function complete(source: Source, offset: number, trigger?: string): CompletionItem[] {
  const cursor = cursorAt(source.text.getText(), offset);
  if (!cursor) return [];
  const isColumn = cursor.body?.keyword === 'state' && cursor.open.length === 1 && cursor.open[0].symbol === '(';
  // Unasked, only a row's bracket and the dot after an agent or a move are worth a list.
  if (trigger === '(' && !isColumn) return [];
  if (trigger === '.' && (behind(cursor) !== '.' || ['mu', 'nu'].includes(behind(cursor, 3)))) return [];
  const items = (isColumn ? columnItems(cursor) : undefined) ?? itemsAt(cursor, source);
  return items.map((item, rank) => ({ ...item, sortText: `${rank}`.padStart(6, '0') }));
}

function columnItems(cursor: Cursor): CompletionItem[] | undefined {
  if (!['(', ',', '|'].includes(behind(cursor))) return [];
  const column = admissibleInColumn(cursor, cursor.open[0].commas);
  if (!column) return undefined;
  const { agent, moves } = column;
  const bare = moves.map(({ name, family }) => family ?? name);
  const whole = moves.slice(0, MOST_MOVES_OFFERED).map(({ name }) => name);
  const items = [...new Set([...bare, ...whole])].map((label): CompletionItem => ({
    label,
    kind: Kind.Method,
    detail: `a move of ${agent}`,
  }));
  const wildcard = { label: '_', kind: Kind.Keyword, detail: `any admissible move of ${agent}` };
  return behind(cursor) === '|' ? items : [...items, wildcard];
}

function itemsAt(cursor: Cursor, source: Source): CompletionItem[] {
  const previous = behind(cursor);
  if (previous === 'acts' && isInAgent(cursor) && startsLine(cursor.tokens, cursor.index - 1)) return keywords('when');
  const naming = namingAt(cursor, source);
  if (naming && takesSubscript(naming, cursor)) return [...subscriptItems(), ...itemsFor(naming)];
  if (naming) return [...(previous === 'initial' ? keywords('state') : []), ...itemsFor(naming)];
  const opensDeclaration = COMMON_NOUNS.has(previous)
    ? startsLine(cursor.tokens, cursor.index - 1)
    : DECLARATION_WORDS.has(previous);
  const isNameExpected = opensDeclaration || ['mu', 'nu', ',', '(', '[', '.'].includes(previous) || isInEnum(cursor);
  return isNameExpected ? [] : statementKeywords(cursor);
}

/** Whether the cursor is right after the brackets of `<<C>>` or `[[C]]`. */
function takesSubscript({ $container: holder, $containerProperty }: Naming, cursor: Cursor): boolean {
  const isQuantified = ast.isModal(holder) && $containerProperty === 'operand' && isPathQuantifier(holder);
  const touches = cursor.tokens[cursor.index - 1]?.endOffset === cursor.from - 1;
  return isQuantified && touches && ['>', ']', '⟫', '⟧'].includes(behind(cursor));
}

function isInEnum({ open, tokens }: Cursor): boolean {
  return open.length > 0 && tokens[open[0].index - 2]?.image === 'enum';
}

/** Tries the line as it stands, then with its brackets closed. */
function namingAt({ text, from, to, open, body }: Cursor, { language }: Source): Naming | undefined {
  const closers = open.map(({ symbol }) => CLOSER_OF.get(symbol)).reverse();
  const isRow = body?.keyword === 'state' && open[0]?.symbol === '(';
  const rest = text.slice(to);
  const endings = [rest, ` ${closers.join('')}${isRow ? ` -> ${STAND_IN}` : ''}${rest.replace(/^.*/, '')}`];
  // `least(` is a measure only once its colon is there.
  if (/\b(?:least|expected)\s*\(\s*$/.test(text.slice(Math.max(0, from - 20), from)))
    endings.unshift(`: AF true${closers.join('')}${rest.replace(/^.*/, '')}`);
  let found: Naming | undefined;
  for (const ending of endings) {
    const trial = parseSource(language, text.slice(0, from) + STAND_IN + ending);
    // The parser reads on as if a keyword had been left out, but it is that keyword which belongs here.
    if (trial.parsed.parserErrors.at(0)?.token.startOffset === from) return undefined;
    const naming = AstUtils.streamAst(trial.parsed.value).find(
      (node) => (node as Partial<Naming>).target?.$refNode?.offset === from,
    ) as Naming | undefined;
    if (naming && !hasSyntaxErrors(trial)) return naming;
    if (naming && (!found || globalsSeenBy(naming) > globalsSeenBy(found))) found = naming;
  }
  return found;
}

/** A syntax error may cost the declarations after it. */
function globalsSeenBy(node: AstNode): number {
  return declaredBy(AstUtils.findRootNode(node)).length;
}

function itemsFor(naming: Naming): CompletionItem[] {
  const visible = new Map<string, Declared>();
  for (const table of tablesFor(naming)) {
    for (const [name, declared] of table) if (!visible.has(name) && name !== STAND_IN) visible.set(name, declared);
  }
  const wanted = enumWantedAt(naming);
  const isWanted = (declared: Declared): number => Number(wanted !== undefined && declared.$container === wanted);
  const names = [...visible.values()]
    .filter((declared) => fits(declared, naming))
    .sort((a, b) => isWanted(b) - isWanted(a))
    .map((declared) => ({
      label: nameOf(declared),
      kind: KINDS[declared.$type] ?? Kind.Variable,
      detail: signatureOf(declared),
    }));
  if (naming.$type !== 'Reference' || naming.owner || isAssigned(naming) || naming.$containerProperty === 'deadline')
    return names;
  const unnamed = (items: CompletionItem[]): CompletionItem[] => items.filter(({ label }) => !visible.has(label));
  if (naming.$containerProperty === 'cost') return [...names, ...unnamed(keywords(STEPS))];
  if (isWholeValue(naming)) return numberKeywords();
  return [...unnamed(temporalKeywords(naming)), ...names, ...unnamed(operandKeywords(naming))];
}

function fits(declared: Declared, naming: Naming): boolean {
  const kind = declared.$type;
  if (naming.$type === 'Mention') return kind === 'Move';
  if (naming.$type === 'StateName') return kind === 'State';
  if (naming.$containerProperty === 'strategies') return kind === 'Strategy';
  if (naming.$containerProperty === 'cost') return kind === 'Cost';
  if (kind === 'Strategy' || kind === 'Cost') return false;
  if (naming.$type === 'Member' && kind === 'Agent' && declared.isChance) return naming.$container.$type === 'Allow';
  if (naming.$type === 'Member' && naming.$container.$type === 'Strategy') return kind === 'Agent';
  if (naming.$type === 'Member') return kind === 'Agent' || kind === 'NamedCoalition';
  if (isAssigned(naming)) return kind === 'Variable' || kind === 'Agent';
  if (kind === 'Enumeration') return naming.$container.$type === 'Domain' && naming.$containerProperty === 'low';
  if (kind === 'Agent' || kind === 'Variable' || kind === 'State') return !mustBeConstant(naming);
  if (kind === 'Move') return AstUtils.hasContainerOfType(naming, seesMoves);
  if (kind === 'Definition' && declared.kind === 'label' && mustBeConstant(naming)) return false;
  const isOwnDefinition =
    (kind === 'Definition' || kind === 'Constant') && AstUtils.hasContainerOfType(naming, (node) => node === declared);
  return kind !== 'NamedCoalition' && !isOwnDefinition;
}

function isWholeValue({ $container: holder }: AstNode): boolean {
  return ast.isWith(holder) ? isWholeValue(holder) : ast.isProperty(holder) && holder.kind === 'value';
}

function isAssigned(naming: ast.Reference): boolean {
  const whole = naming.$containerProperty === 'owner' ? naming.$container : naming;
  return whole.$containerProperty === 'variable' || whole.$containerProperty === 'assigned';
}

function seesMoves(node: AstNode): boolean {
  return (
    ['Next', 'Effect', 'Acts', 'Fairness', 'Cost'].includes(node.$type) ||
    (ast.isDefinition(node) && node.kind === 'let')
  );
}

function mustBeConstant(naming: Naming): boolean {
  const holders = ['Domain', 'Constant', 'Variable', 'Slice', 'Column', 'Allow'];
  return AstUtils.hasContainerOfType(
    naming,
    (node) => holders.includes(node.$type) || node.$containerProperty === 'deadline',
  );
}

/** The type of the variable that the name is compared with or assigned to. */
function enumWantedAt(naming: Naming): Type | undefined {
  const other = counterpartIn(naming.$container);
  const declared = ast.isReference(other) ? resolve(other) : other;
  return ast.isVariable(declared) && declared.domain ? typeOfDomain(declared.domain) : undefined;
}

function counterpartIn(holder: AstNode): AstNode {
  if (ast.isComparison(holder)) return holder.operands[0];
  if (ast.isMembership(holder)) return holder.element;
  if (ast.isEffect(holder)) return holder.assigned;
  return ast.isNext(holder) ? holder.variable : holder;
}
