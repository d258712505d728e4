// Checks a model's declarations, as far as that needs no values.
import { partOf, spanOf } from '../../common/origins.js';
import { type Problems, refuse } from '../../common/problems.js';
import { quote, respelling } from '../../common/wording.js';
import { MODEL_FILE, spanIn, START_OF_FILE } from '../../spans.js';
import type * as ast from '../generated/ast.js';
import { isGame, type ModelKind } from '../model-kind.js';
import { BUILT_IN_LABELS, type ModuleInstance, nameUsedBy, type PrismNames, renamed } from '../names.js';
import type { VariableInstance } from '../names.js';
import { ExpressionChecker } from './expressions.js';
import { declaredType } from './types.js';

/** Says whether all is well enough to go on. */
export function checkModel(names: PrismNames, kind: ModelKind, problems: Problems): boolean {
  const checker = new ExpressionChecker(names);
  const passes = (checks: (() => void)[]): boolean => checks.filter((check) => !problems.attempt(check)).length === 0;
  const modules = [...names.modules.values()];
  if (modules.length === 0) {
    problems.error('no-initial-state', 'The model has no module.', spanIn(MODEL_FILE, START_OF_FILE));
    return false;
  }
  const isOutlined = passes([
    ...names.clashes.map((clash) => () => refuseClash(clash)),
    ...modules.map((module) => () => checkCopy(module, names)),
    () => refuseUnsupported(names),
  ]);
  return (
    isOutlined &&
    passes([
      ...names.model.declarations.map((each) => () => checkDeclaration(each, checker, kind)),
      ...names.variables.map((each) => () => checkVariable(each, checker)),
      ...modules.flatMap((module) =>
        module.body!.commands.map((each) => () => checkCommand(each, module, checker, kind)),
      ),
      () => checkPlayers(names, kind),
    ])
  );
}

export function refuseClash({ name, first, second }: PrismNames['clashes'][number]): never {
  const [earlier, later] = [spanOf(first), spanOf(second)];
  const where = earlier.file === later.file ? `on line ${earlier.start.line + 1}` : 'in another file';
  return refuse('duplicate-name', `${quote(name)} is already declared, ${where}.`, partOf(second));
}

/** Checks what may stand both in a model and among properties. */
export function checkDefinition(declaration: ast.Constant | ast.Label, checker: ExpressionChecker): void {
  const { name, value } = declaration;
  if (BUILT_IN_LABELS.includes(name)) refuse('duplicate-name', `The label ${name} is built in.`, partOf(declaration));
  if (declaration.$type === 'Label') checker.expect(declaration.value, 'bool', { purpose: 'state' });
  else if (value) checker.expect(value, declaredType(declaration), { purpose: 'constant' });
}

function refuseUnsupported(names: PrismNames): void {
  const [[observables], [composition]] = [names.all('Observables'), names.all('Composition')];
  if (observables) refuse('unsupported', 'Partial observation is not supported.', observables);
  if (composition) refuse('unsupported', '`system … endsystem` is not supported.', composition);
  const clock =
    names.variables.find(({ declaration }) => declaration.valueType === 'clock')?.declaration ??
    names.all('Module').find(({ invariant }) => invariant)?.invariant;
  if (clock) refuse('unsupported', 'Clocks are not supported.', clock);
}

function checkCopy({ declaration, body, renamings }: ModuleInstance, names: PrismNames): void {
  const { base } = declaration;
  if (!base) return;
  requireModule(base, names);
  if (!body)
    refuse('cycle', `${quote(declaration.name)} is not a copy of any module that is written out.`, base.$refNode!);
  const seen = new Set<string>();
  for (const renaming of declaration.renamings) {
    const old = nameUsedBy(renaming);
    if (seen.has(old)) refuse('duplicate-name', `${quote(old)} is already renamed.`, renaming);
    seen.add(old);
    const formula = [old, renaming.name].find((name) => names.values.get(name)?.kind === 'formula');
    if (formula)
      refuse('type', `${quote(formula)} is a formula, which cannot be renamed. The names inside it can.`, renaming);
  }
  const kept = body.variables.find(({ name }) => !renamings.has(name));
  if (kept)
    refuse('duplicate-name', `The copy needs a new name for the variable ${quote(kept.name)}.`, partOf(declaration));
}

function requireModule({ $refText: name, $refNode: place }: ast.ModuleName['target'], { modules }: PrismNames): void {
  if (!modules.has(name))
    refuse('unknown-name', `No module is named ${quote(name)}.`, place!, respelling(name, modules.keys()));
}

function requireAction(action: ast.Action, { actions }: PrismNames): void {
  const { name } = action;
  if (!actions.has(name))
    refuse('unknown-name', `No command has the action ${quote(name)}.`, action, respelling(name, actions));
}

function checkDeclaration(declaration: ast.Declaration, checker: ExpressionChecker, kind: ModelKind): void {
  if (declaration.$type === 'Constant' || declaration.$type === 'Label') checkDefinition(declaration, checker);
  if (declaration.$type === 'Formula')
    checker.typeOf(declaration.value, { purpose: kind === 'csg' ? 'concurrent-update' : 'state' });
  if (declaration.$type === 'Init') {
    if (declaration !== checker.names.all('Init')[0])
      refuse('duplicate-name', 'The model already has an `init … endinit`.', declaration);
    checker.expect(declaration.condition, 'bool', { purpose: 'state' });
  }
  if (declaration.$type !== 'Rewards') return;
  for (const { actions, guard, value } of declaration.items) {
    checkActionCount(actions, kind);
    for (const action of actions) requireAction(action, checker.names);
    checker.expect(guard, 'bool', { purpose: 'state' });
    checker.expect(value, 'double', { purpose: 'state' });
  }
}

function checkVariable({ declaration, module }: VariableInstance, checker: ExpressionChecker): void {
  const { low, high, initial } = declaration;
  for (const end of [low, high]) if (end) checker.expect(end, 'int', { purpose: 'constant', module });
  if (!initial) return;
  checker.expect(initial, declaredType(declaration), { purpose: 'constant', module });
  if (checker.names.all('Init').length > 0)
    refuse('type', 'A model with `init … endinit` gives its variables no initial values of their own.', initial);
}

function checkActionCount(actions: readonly ast.Action[], kind: ModelKind): void {
  if (actions.length > 1 && kind !== 'csg') refuse('type', 'Only a `csg` can list several actions.', actions[1]);
}

function checkCommand(command: ast.Command, module: ModuleInstance, checker: ExpressionChecker, kind: ModelKind): void {
  checkActionCount(command.actions, kind);
  checker.expect(command.guard, 'bool', { purpose: 'state', module });
  for (const { probability, interval, assignments } of command.branches) {
    if (interval.length > 0) refuse('unsupported', 'Intervals of probabilities are not supported.', interval[0]);
    if (probability) checker.expect(probability, 'double', { purpose: 'state', module });
    const assigned = new Set<string>();
    for (const assignment of assignments) {
      const type = checker.typeOfVariable(assignment, module);
      checker.expect(assignment.value, type, { purpose: kind === 'csg' ? 'concurrent-update' : 'state', module });
      const { name, module: owner } = checker.names.meaningOf(nameUsedBy(assignment), module) as VariableInstance;
      if (owner && owner !== module) {
        const message = `${quote(name)} belongs to ${quote(owner.name)}, so ${quote(module.name)} cannot change it.`;
        refuse('type', message, assignment);
      }
      if (assigned.has(name)) refuse('write-conflict', `This update already assigns ${quote(name)}.`, assignment);
      assigned.add(name);
    }
  }
}

function checkPlayers(names: PrismNames, kind: ModelKind): void {
  const players = [...names.players.values()];
  if (!isGame(kind) && players.length > 0) refuse('type', 'Only an `smg` or a `csg` has players.', partOf(players[0]));
  if (isGame(kind) && players.length === 0)
    refuse('type', 'A game needs a player, as in `player NAME MODULE endplayer`.', names.all('ModelType')[0]);
  const owners = new Map<string, string>();
  const claim = (possession: string, player: string, place: ast.Action | ast.ModuleName): void => {
    const owner = owners.get(possession);
    if (owner) refuse('duplicate-name', `${quote(possession)} already belongs to ${quote(owner)}.`, place);
    owners.set(possession, player);
  };
  for (const { name, modules, actions } of players) {
    for (const module of modules) {
      requireModule(module.target, names);
      claim(module.target.$refText, name, module);
    }
    for (const action of actions) {
      requireAction(action, names);
      claim(`[${action.name}]`, name, action);
    }
  }
  if (kind === 'csg') checkConcurrentActions(names, owners);
}

/** In a `csg`, the first action of a command in a player's module is that player's, and every action is someone's. */
function checkConcurrentActions({ modules }: PrismNames, ownersOfModules: ReadonlyMap<string, string>): void {
  const commands = [...modules.values()].flatMap((module) =>
    module.body!.commands.map((command) => ({ module, command })),
  );
  const owners = new Map<string, string>();
  for (const { module, command } of commands) {
    const player = ownersOfModules.get(module.name);
    if (!player) continue;
    if (command.actions.length === 0)
      refuse('type', "In a `csg`, a command of a player's module needs an action.", command);
    const action = renamed(command.actions[0].name, module);
    const owner = owners.get(action) ?? player;
    if (owner !== player)
      refuse('duplicate-name', `The action ${quote(action)} already belongs to ${quote(owner)}.`, command.actions[0]);
    owners.set(action, player);
  }
  for (const { module, command } of commands) {
    const listed = new Set<string>();
    for (const action of command.actions) {
      const name = renamed(action.name, module);
      const owner = owners.get(name);
      if (!owner)
        refuse('unknown-name', `No player has the action ${quote(name)}: no command of theirs lists it first.`, action);
      if (listed.has(owner)) refuse('type', `This command already lists an action of ${quote(owner)}.`, action);
      listed.add(owner);
    }
  }
}
