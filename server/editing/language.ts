// What a language tells the editing features about itself. Navigation, rename, outline, folding, colours and hovers
// need no more than this and a Langium syntax tree.
import type { AstNode, CstNode, ParseResult, TextDocument } from 'langium';
import type {
  CompletionItem,
  FoldingRange,
  FormattingOptions,
  SemanticTokenTypes,
  SymbolKind,
  TextEdit,
} from 'vscode-languageserver';
import type { Fix, LoadedModel, SourceProblem } from '../../language/source.js';

/** One version of a file. */
export interface Source {
  text: TextDocument;
  parsed: ParseResult;
  language: EditingLanguage;
  /** For a file of properties: the model whose names it uses. */
  model?: Source;
}

/** How a kind of name is shown. */
export interface Appearance {
  symbol: SymbolKind;
  token: SemanticTokenTypes;
  isConstant?: boolean;
  /** A local name is bound within one declaration, and so is left out of the outline. */
  isLocal?: boolean;
}

export interface Description {
  /** The declaration, or its head, in the language itself. */
  signature: string;
  /** A sentence or two of plain text, in which backticks mark code. */
  summary: string;
  /** Lines in the language itself, such as the values of a table. */
  listing?: string;
}

export type { Fix };

export interface EditingLanguage {
  /** The id is also the name of the language's Markdown code blocks. */
  id: string;
  parse(text: string): ParseResult;
  /** `model` is the text of `Source.model`. */
  load(text: string, model?: string): LoadedModel;
  /** The declarations that the cross-reference in a node's `property` stands for. One name may stand for several at once. */
  targetsOf(node: AstNode, source: Source, property: string): AstNode[];
  /** What a node's own `name` stands for, where that need not be the node itself. */
  namesakesOf?(node: AstNode, source: Source): AstNode[];
  appearanceOf(declaration: AstNode): Appearance;
  describe(declaration: AstNode, source: Source): Description;
  /** Explains a token that is no declared name. */
  describeKeyword?(token: CstNode): Description | undefined;
  /** Says why nothing can be renamed to a name, wherever it is declared. */
  objectionTo(name: string): string | undefined;
  /** Why this declaration has to keep its name. */
  objectionToRenaming?(declaration: AstNode): string | undefined;
  /** These folds replace the default of one for each declaration and member. */
  folds?(source: Source): FoldingRange[];
  /** Some names stand in double quotes, so typing one asks for completion. */
  quotesNames?: true;
  /** `trigger` is the character that was just typed, if the user did not ask. */
  complete?(source: Source, offset: number, trigger?: string): CompletionItem[];
  /** This is given only files without syntax errors. */
  format?(source: Source, options: FormattingOptions): TextEdit[];
  fixesFor?(problem: SourceProblem, source: Source): Fix[];
}
