import { type AstNode, AstUtils } from 'langium';
import { partOf, spanOf } from '../../common/origins.js';
import type { Problems } from '../../common/problems.js';
import { tickLoading } from '../../common/watch.js';
import { quote } from '../../common/wording.js';
import * as ast from '../../generated/ast.js';
import { builtInOf } from '../built-ins.js';
import { resolve } from '../names.js';

/** What is checked on its own. An agent is one unit, for its indexes, and each of its members is another. */
export type Unit = ast.Declaration | ast.AgentMember;

export interface Use {
  used: Unit;
  at: ast.Reference | ast.Member;
}

const USABLE = new Set([
  'Constant',
  'Definition',
  'NamedCoalition',
  'Agent',
  'Variable',
  'Enumeration',
  'Strategy',
  'Cost',
]);
const WARNED_IF_UNUSED = new Set(['Constant', 'Definition', 'NamedCoalition', 'Variable', 'Enumeration', 'Cost']);

/** Whether the system can do without it, so that an error in it spoils only the properties that use it. */
export function isDispensable(unit: AstNode): boolean {
  return ast.isProperty(unit) || ast.isDefinition(unit) || ast.isStrategy(unit) || ast.isCost(unit);
}

export function unitsOf(file: ast.AmcFile): Unit[] {
  return file.declarations.flatMap((each): Unit[] => (each.$type === 'Agent' ? [each, ...each.members] : [each]));
}

/** The units that one unit names. */
export function usesIn(unit: Unit): Use[] {
  const uses: Use[] = [];
  const pending: AstNode[] =
    unit.$type === 'Agent' ? [...unit.binders] : unit.$type === 'State' ? withArguments(unit) : [unit];
  for (const node of pending) {
    tickLoading();
    if (ast.isMember(node) || (ast.isReference(node) && !builtInOf(node))) {
      const declared = resolve(node);
      const used = declared?.$type === 'EnumValue' ? declared.$container : declared;
      if (used && USABLE.has(used.$type)) uses.push({ used: used as Unit, at: node });
    }
    for (const child of AstUtils.streamContents(node)) pending.push(child);
  }
  return uses;
}

export function mentionsIn({ allows, rows }: ast.State): ast.Mention[] {
  return [...allows, ...rows.flatMap((row) => row.columns)].flatMap(({ moves }) => moves);
}

export function membersIn({ allows, forces }: ast.State): ast.Member[] {
  return [...allows.map(({ agents }) => agents), ...forces.flatMap(({ coalition }) => coalition.members)];
}

/** Tables are long, and little in them can name a unit. */
function withArguments(state: ast.State): AstNode[] {
  return [...membersIn(state), ...mentionsIn(state).flatMap((mention) => mention.arguments)];
}

export function warnOfUnused(uses: ReadonlyMap<Unit, readonly Use[]>, problems: Problems): void {
  const used = new Set([...uses.values()].flat().map((use) => use.used));
  for (const unit of uses.keys()) {
    if (used.has(unit) || !WARNED_IF_UNUSED.has(unit.$type) || !('name' in unit) || unit.name.startsWith('_')) continue;
    problems.add({
      severity: 'warning',
      code: 'unused-name',
      message: `${quote(unit.name)} is never used.`,
      span: spanOf(partOf(unit)),
    });
  }
}
