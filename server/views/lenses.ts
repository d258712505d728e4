import type { CodeLens, Command } from 'vscode-languageserver';
import { abridge, grouped } from '../../checker/base/wording.js';
import { isAbility } from '../../checker/model/formula-kinds.js';
import { underWith } from '../../checker/model/formula.js';
import type { PropertyDeclaration } from '../../language/source.js';
import { CLIENT_COMMANDS, type ClientFeatures, COMMANDS, type CommandArguments } from '../protocol.js';
import type { NamedVerdict, Results } from '../results/results.js';
import { START_OF_FILE } from '../../language/spans.js';
import { plainLine } from '../plain-text.js';
import { describeStatus } from './wording.js';
import { tallies, present, badgeOfTruth, groupByWord } from '../../checker/base/presenter.js';

const MAX_TITLE_LENGTH = 110;
/** A query of this length leaves the verdict in view beside the explorer. */
const MAX_QUERY_LENGTH = 28;
const MEMBERS_NAMED = 5;

interface LensFeatures extends ClientFeatures {
  /** The file can hold a strategy, and the editor lets the server put one there. */
  inserts?: boolean;
}

export function lensesOf(uri: string, results: Results, features: LensFeatures): CodeLens[] {
  const lenses = results.loaded.declarations.flatMap((declaration) =>
    propertyCommands(uri, results, declaration, features).map((command) => ({
      range: results.rangeOf(declaration.span),
      command,
    })),
  );
  lenses.push(...fileCommands(uri, results).map((command) => ({ range: START_OF_FILE, command })));
  // A property on the first line keeps its own check as the first lens there.
  return lenses
    .map(({ range: { start }, command }) => ({ range: { start, end: start }, command }))
    .sort((a, b) => a.range.start.line - b.range.start.line);
}

/** An LCGS model has no properties in its text, and at most one query. */
export function queryLensesOf(uri: string, results: Results, features: LensFeatures): CodeLens[] {
  const [query] = results.loaded.declarations;
  const problem = results.obstacleTo();
  const commands = query ? propertyCommands(uri, results, query, features) : [];
  if (query) commands[0].title = `▶ Check ${plainLine(query.caption!.formula, MAX_QUERY_LENGTH)}`;
  if (features.queries) commands.push(action(query ? 'Another query…' : '▶ Check a query…', COMMANDS.checkQuery, uri));
  if (query) commands.push(action('Clear', COMMANDS.checkQuery, uri, ''));
  else if (problem) commands.push(label(describeStatus({ kind: 'error', problem })));
  return commands.map((command) => ({ range: START_OF_FILE, command }));
}

function fileCommands(uri: string, results: Results): Command[] {
  const { declarations } = results.loaded;
  const problem = results.obstacleTo();
  if (declarations.length === 0 && !problem) return [];
  const commands = [action('▶ Check all', COMMANDS.checkAll, uri)];
  if (problem) return [...commands, label(describeStatus({ kind: 'error', problem }))];
  if (declarations.some((declaration) => results.statusOf(declaration).kind === 'running')) {
    commands.push(action('■ Cancel all', COMMANDS.cancel, uri));
  }
  const verdicts = results.allVerdicts();
  if (verdicts.length > 0) commands.push(label(tally(verdicts, results.loaded.model?.query.properties.length ?? 0)));
  return commands;
}

function tally(verdicts: NamedVerdict[], total: number): string {
  const parts = tallies(verdicts.map(({ result }) => present(result)));
  if (total > verdicts.length) parts.push(`${grouped(total - verdicts.length)} undecided`);
  return parts.join(' · ');
}

/** Cancel comes before the progress, whose changing width would move it from under the pointer. */
function propertyCommands(
  uri: string,
  results: Results,
  declaration: PropertyDeclaration,
  features: LensFeatures,
): Command[] {
  const status = results.statusOf(declaration);
  const commands = [
    action(
      declaration.isValue ? '▶ Work out value' : '▶ Check property',
      COMMANDS.checkProperty,
      uri,
      declaration.name,
    ),
  ];
  if (features.explore) commands.push(exploration(uri, declaration));
  if (status.kind === 'running') commands.push(action('■ Cancel', COMMANDS.cancel, uri, declaration.name));
  const titles = [
    ...initialTitles(declaration, results),
    describeStatus(status),
    ...verdictTitles(declaration, results.verdictsOf(declaration)),
  ];
  return [
    ...commands,
    ...titles.filter(Boolean).map(label),
    ...(features.inserts ? insertion(uri, results, declaration) : []),
  ];
}

/** A family offers the strategy of its first member that a coalition wins. */
function insertion(uri: string, results: Results, declaration: PropertyDeclaration): Command[] {
  const { formulas = [], properties = [] } = results.loaded.model?.query ?? {};
  const won = results
    .verdictsOf(declaration)
    .find(
      ({ result, property }) =>
        isAbility(formulas[underWith(formulas, properties[property].formula)]) &&
        result.kind === 'truth' &&
        result.holds,
    );
  if (!won) return [];
  const title = won.name === declaration.name ? 'Insert strategy' : plainLine(`Insert strategy for ${won.name}`);
  return [action(title, COMMANDS.insertStrategy, uri, won.name)];
}

/**
 * The command carries the formula too. An editor keeps its old lenses for a while after an edit, and by then a number
 * may stand for another formula.
 */
function exploration(uri: string, { name, caption }: PropertyDeclaration): Command {
  return {
    title: 'Explore',
    command: CLIENT_COMMANDS.explore,
    arguments: [uri, name, ...(caption ? [caption.formula] : [])],
  };
}

/** These titles show while uniform strategies for the other states are searched for. */
function initialTitles(declaration: PropertyDeclaration, results: Results): string[] {
  const badges = results.initialVerdictsOf(declaration).map(({ name, holds }) => ({ name, ...badgeOfTruth(holds) }));
  return groupByWord(badges).map((group) => {
    const title = `${group[0].mark} ${group[0].word} initially`;
    return isSingle(declaration) ? title : `${title}: ${namesOf(group)}`;
  });
}

function verdictTitles(declaration: PropertyDeclaration, verdicts: NamedVerdict[]): string[] {
  return groupByWord(verdicts.map(({ name, result }) => ({ name, ...present(result) }))).map((group) => {
    const [{ mark, word, isPassed, brief }] = group;
    // The members of a family of values have a number each.
    if (word === 'value' && !isSingle(declaration))
      return abridge(
        group.map(({ name, brief }) => `${name} ${mark} ${brief}`),
        MEMBERS_NAMED,
      );
    const subject = declaration.isAssertion && !isPassed ? 'assertion ' : '';
    return `${mark} ${subject}${isSingle(declaration) ? brief : `${word}: ${namesOf(group)}`}`;
  });
}

/** A declaration with an error may have lost some of its members. */
function isSingle({ members, hasError }: PropertyDeclaration): boolean {
  return members.length === 1 && !hasError;
}

function namesOf(members: { name: string }[]): string {
  const names = members.map(({ name }) => name);
  return abridge(names, MEMBERS_NAMED);
}

function action(title: string, command: string, ...parameters: CommandArguments): Command {
  return { title, command, arguments: parameters };
}

function label(text: string): Command {
  return { title: plainLine(text, MAX_TITLE_LENGTH), command: '' };
}
