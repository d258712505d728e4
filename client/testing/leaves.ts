// The tests under a file's item, and how a run is told of each.
import { Location, Range, type TestController, type TestItem, TestMessage, type TestRun } from 'vscode';
import { plainLine, withoutControls } from '../../server/plain-text.js';
import type { DeclarationResults, FileResults, MemberResults } from '../../server/protocol.js';

/** No property has a name with a space. */
const ERROR_ID = 'error in the text';

/** A test without children: a property, a member of a family, or an error that lies in no property. */
export interface TestLeaf {
  item: TestItem;
  /** The name of the declaration whose check decides this test. */
  declaration?: string;
  outcome: DeclarationResults['status'] | 'passed' | 'failed';
  /** An error in the text is no outcome of a check, so only a run that the user asks for is told of it. */
  isOfCheck: boolean;
  awaitsReason?: boolean;
  message: string;
  range: DeclarationResults['range'];
}

/** Brings the children of `file` up to date. */
export function leavesFor(
  { declarations, error }: FileResults,
  file: TestItem,
  controller: TestController,
): TestLeaf[] {
  const child = (parent: TestItem, id: string, label: string, range?: TestLeaf['range']): TestItem => {
    const item = parent.children.get(id) ?? controller.createTestItem(id, label, file.uri);
    return Object.assign(item, { label, range: range && rangeOf(range) });
  };
  const leaves: TestLeaf[] = [];
  const distinct = new Map(declarations.map((declaration) => [declaration.name, declaration]));
  const items = [...distinct.values()].map((declaration) => {
    const { name, label, range, isFamily, members, status, statusText } = declaration;
    const item = child(file, name, label, range);
    item.description = status === 'unchecked' || status === 'running' ? undefined : plainLine(statusText);
    const children = isFamily ? members.map((member) => child(item, member.name, member.name, range)) : [];
    item.children.replace(children);
    (isFamily ? children : [item]).forEach((leaf, index) => {
      leaf.sortText = `${isFamily ? index : range.start.line}`.padStart(9, '0');
      const member = members.at(index);
      if (isFamily || member?.number) leaf.description = member?.number?.brief;
      leaves.push(leafOf(leaf, declaration, member));
    });
    return item;
  });
  // A misspelt `assert` is no property at all, and must not pass unnoticed. A range would put a button in the gutter.
  if (error) {
    const item = Object.assign(child(file, ERROR_ID, 'Error in the text'), { description: plainLine(error.message) });
    items.push(item);
    leaves.push({ item, outcome: 'error', isOfCheck: false, ...error });
  }
  file.children.replace(items);
  return leaves;
}

function leafOf(item: TestItem, results: DeclarationResults, member: MemberResults | undefined): TestLeaf {
  const { verdict, number } = member ?? {};
  const { name: declaration, status, statusText, members, problemRange, range } = results;
  if (verdict)
    return { item, declaration, outcome: verdict.isPassed ? 'passed' : 'failed', isOfCheck: true, ...verdict };
  // A number neither passes nor fails, so a run is told that it was skipped.
  if (number)
    return {
      item,
      declaration,
      outcome: number.isClosed ? 'value' : 'limit',
      isOfCheck: true,
      message: number.message,
      range,
    };
  const isOfCheck = members.length > 0 && status !== 'unchecked' && status !== 'stale';
  const message = `${item.label}: ${statusText}`;
  return { item, declaration, outcome: status, isOfCheck, message, range: problemRange ?? range };
}

export function tell(run: TestRun, leaf: TestLeaf, { withMessage }: { withMessage: boolean }): void {
  const { item, outcome } = leaf;
  if (outcome === 'running') return run.started(item);
  const message = new TestMessage(leaf.message);
  message.location = new Location(item.uri!, rangeOf(leaf.range));
  const messages = withMessage ? [message] : [];
  if (outcome === 'passed') run.passed(item);
  else if (outcome === 'failed') run.failed(item, messages);
  else if (outcome === 'limit' || outcome === 'error') run.errored(item, messages);
  else run.skipped(item);
  run.appendOutput(`${withoutControls(leaf.message)}\n`.replaceAll('\n', '\r\n'), undefined, item);
}

function rangeOf({ start, end }: TestLeaf['range']): Range {
  return new Range(start.line, start.character, end.line, end.character);
}
