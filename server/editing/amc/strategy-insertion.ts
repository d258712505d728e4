// Puts a winning strategy into the text, below its property, with a property that checks it on all paths.
import { AstUtils, GrammarUtils } from 'langium';
import { TextEdit } from 'vscode-languageserver';
import type { Controller } from '../../../checker/controllers/controller.js';
import { strategyDeclarations } from '../../../checker/export/controllers/declarations.js';
import type { Property, Query } from '../../../checker/model/formula.js';
import { destinationIn } from '../../../language/amc/destination.js';
import { isPathQuantifier } from '../../../language/amc/modalities.js';
import { resolve, tableOf } from '../../../language/amc/names.js';
import * as ast from '../../../language/generated/ast.js';
import type { Source } from '../language.js';

export interface Insertion {
  edit: TextEdit;
  /** The name of the new property. */
  check: string;
}

interface Replacement {
  offset: number;
  end: number;
  text: string;
}

/** It throws a `Refusal` if the controller cannot be written as a strategy. */
export function strategyInsertion(source: Source, query: Query, property: Property, controller: Controller): Insertion {
  const text = source.text.getText();
  const file = source.parsed.value as ast.AmcFile;
  const node = file.declarations.filter(ast.isProperty).find(({ name }) => name === property.family) as ast.Property;
  const destination = destinationIn(text, query);
  const strategies = strategyDeclarations(controller, destination);
  const check = destination.freshName(`${property.name.replaceAll(']', '')}_by_rules`);
  const follows = `with ${strategies.map(({ name }) => name).join(', ')}: `;
  const formula = rewritten(text, node.value, [opening(node.value, follows, file), ...indexesFilledIn(node, property)]);
  const blocks = [...strategies.map((each) => each.text), `property ${check} = ${formula}`];

  // A comment at the end of the property's line stays with the property.
  const { end } = node.$cstNode!;
  const [rest = ''] = /^[ \t]*(\/\/.*)?(?=\r?\n|$)/.exec(text.slice(end)) ?? [];
  const isFollowed = !/^\s*$|^\r?\n[ \t]*\r?\n/.test(text.slice(end + rest.length));
  const inserted = `\n\n${blocks.join('\n')}${isFollowed ? '\n' : ''}`.replace(
    /\r?\n/g,
    text.includes('\r\n') ? '\r\n' : '\n',
  );
  return { edit: TextEdit.insert(source.text.positionAt(end + rest.length), inserted), check };
}

/** The coalition gives way to `A`. Where it stands behind a name it stays, and must win within the rules. */
function opening(value: ast.Expression, follows: string, file: ast.AmcFile): Replacement {
  if (ast.isWith(value)) return opening(value.body, follows, file);
  if (ast.isGroup(value) && !value.until) return opening(value.inner, follows, file);
  const { offset } = value.$cstNode!;
  if (!ast.isModal(value)) return { offset, end: offset, text: follows };
  const goal = GrammarUtils.findNodeForProperty(value.$cstNode, 'temporal') ?? value.operand.$cstNode!;
  const onAllPaths = !isPathQuantifier(value) ? 'AX' : tableOf(file).has('A') ? '<<>>' : 'A';
  return { offset, end: goal.offset, text: `${follows}${onAllPaths} ` };
}

function indexesFilledIn({ binders, value }: ast.Property, { indexes = [] }: Property): Replacement[] {
  const references = AstUtils.streamAst(value).filter(ast.isReference).toArray();
  return references.flatMap((reference) => {
    const index = indexes[binders.indexOf(resolve(reference) as ast.Binder)];
    if (index === undefined) return [];
    const { offset, end } = reference.$cstNode!;
    return { offset, end, text: typeof index === 'number' && index < 0 ? `(${index})` : `${index}` };
  });
}

/** A replacement inside an earlier one is dropped with the text that it was for. */
function rewritten(text: string, node: ast.Expression, replacements: Replacement[]): string {
  let [result, done] = ['', node.$cstNode!.offset];
  for (const each of replacements.toSorted((a, b) => a.offset - b.offset)) {
    if (each.offset < done) continue;
    result += text.slice(done, each.offset) + each.text;
    done = each.end;
  }
  return result + text.slice(done, node.$cstNode!.end);
}
