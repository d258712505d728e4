// The checks that need no values: each name is declared once, and each player has a template that suits it.
import { partOf, spanOf } from '../common/origins.js';
import { enforceLimit, type Problems, refuse } from '../common/problems.js';
import { quote, respelling } from '../common/wording.js';
import type { TextLimits } from '../limits.js';
import * as ast from './generated/ast.js';
import { type PlayerInstance, isKind, LcgsNames } from './names.js';
import { kindOf, requireName } from './resolver.js';
import { MODEL_FILE, spanIn, START_OF_FILE } from '../spans.js';

/** Says whether all is well enough to go on. */
export function checkDeclarations(file: ast.LcgsFile, limits: TextLimits, problems: Problems): boolean {
  if (file.declarations.length === 0) {
    problems.error(
      'no-initial-state',
      'The model is empty. Declare a variable or a player.',
      spanIn(MODEL_FILE, START_OF_FILE),
    );
    return false;
  }
  enforceLimits(file, limits);
  const names = LcgsNames.of(file);
  const instances = [...names.instances.values()];
  const checks = [
    ...file.declarations.map((each) => () => checkUnique(each, names.globals.get(each.name)!.declaration)),
    ...instances.map((instance) => () => checkPlayer(instance, names)),
    ...instances.flatMap(
      (instance) => instance.template?.members.map((each) => () => checkMember(each, instance)) ?? [],
    ),
  ];
  for (const instance of instances) warnOfRepeats(instance, problems);
  return checks.filter((check) => !problems.attempt(check)).length === 0;
}

/** Counts what the players' copies will hold before any is made. */
function enforceLimits({ declarations }: ast.LcgsFile, limits: TextLimits): void {
  const templates = new Map(declarations.filter(ast.isTemplate).map((template) => [template.name, template]));
  const totals = { agents: 0, variables: 0, moves: 0, 'expression-size': 0 };
  const counters = { Player: 'agents', Variable: 'variables', Action: 'moves', Label: 'expression-size' } as const;
  for (const declaration of declarations) {
    const copies = ast.isPlayer(declaration) ? templates.get(declaration.template.$refText)?.members : undefined;
    for (const { $type } of [declaration, ...(copies ?? [])]) {
      if ($type === 'Constant' || $type === 'Template') continue;
      const name = counters[$type];
      if (++totals[name] > limits[name]) enforceLimit(name, totals[name], limits, partOf(declaration));
    }
  }
}

function checkUnique(declaration: ast.Named, first: ast.Named): void {
  if (declaration === first) return;
  const line = spanOf(first).start.line + 1;
  refuse('duplicate-name', `${quote(declaration.name)} is already declared, on line ${line}.`, partOf(declaration));
}

function checkPlayer({ player, template }: PlayerInstance, names: LcgsNames): void {
  const { $refText: name, $refNode: place } = player.template;
  if (!template) {
    const other = names.globals.get(name);
    if (other) refuse('type', `${quote(name)} is ${kindOf(other)}, not a template.`, place!);
    const templates = [...names.globals.values()].filter(isKind('Template')).map((each) => each.name);
    refuse('unknown-name', `No template is named ${quote(name)}.`, place!, respelling(name, templates));
  }
  if (!template.members.some(ast.isAction)) {
    const message = `${quote(player.name)} has no action. Give its template one, such as \`[wait] 1;\`.`;
    refuse('no-admissible-move', message, partOf(template));
  }
}

function checkMember(member: ast.Member, instance: PlayerInstance): void {
  const own = instance.relabellings.get(member.name);
  const name = own ? requireName(own, 'is declared') : member.name;
  const first = instance.members.get(name)!.declaration;
  if (first.name === member.name) return checkUnique(member, first);
  const { value } = own ?? instance.relabellings.get(first.name)!;
  refuse('duplicate-name', `This gives ${quote(instance.player.name)} two things named ${quote(name)}.`, value);
}

function warnOfRepeats({ player, relabellings }: PlayerInstance, problems: Problems): void {
  for (const each of player.relabellings) {
    if (relabellings.get(each.name) === each) continue;
    const message = `${quote(each.name)} is already relabelled, and only the first counts.`;
    problems.add({ severity: 'warning', code: 'duplicate-name', message, span: spanOf(partOf(each)) });
  }
}
