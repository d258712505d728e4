// What every input language hands to the command, the library and the server.
import type { LangiumDocument } from 'langium';
import type { Model } from '../checker/model/model.js';
import type { ProblemCode, Repair } from '../checker/base/problem.js';
import type { TextLimits } from './limits.js';
import type { Range, SourceFile, Span } from './spans.js';

/** A change that an editor offers. */
export interface Fix {
  title: string;
  /** They lie in the same text as the problem. */
  edits: { range: Range; newText: string }[];
  isPreferred?: boolean;
}

export interface SourceProblem {
  severity: 'error' | 'warning';
  code: ProblemCode;
  message: string;
  /** This is absent when no text is to blame, as for a wrong `-D`. */
  span?: Span;
  repair?: Repair;
  /** An error has fixes if its cure lies beyond its span, or if it has several. */
  fixes?: Fix[];
}

/** What reading one text finds. The reader does not know which text that is, so `Problems.addIn` supplies it. */
export interface SyntaxProblem extends Omit<SourceProblem, 'span'> {
  span?: Range;
}

export const STRATEGIES = ['perfect', 'ir', 'ior'] as const;
export type Strategies = (typeof STRATEGIES)[number];

export interface LoadOptions {
  /** Values for constants, as typed. */
  constants?: ReadonlyMap<string, string>;
  /** This replaces the file's properties by one formula or several, in the file's own syntax. */
  formula?: string | string[];
  /** The indexes of those in `formula` that are whole files. PRISM's language numbers their properties, even a single one. */
  formulaFiles?: readonly number[];
  /** These replace some of the default limits. */
  limits?: Partial<TextLimits>;
  /** How to read a coalition's quantifier that has no subscript. If absent, perfect information is only assumed. */
  strategies?: Strategies;
}

/** A `property` or `assert` in the text, or one of an ISPL file's formulae. */
export interface PropertyDeclaration {
  name: string;
  isAssertion: boolean;
  /** Its answer is a number. */
  isValue?: true;
  span: Span;
  nameSpan: Span;
  /** Indexes into `Query.properties`. A member with an error is left out. */
  members: number[];
  /** This is set if members are left out for an error that may lie elsewhere, as in a label that they use. */
  hasError?: true;
  /** What the editor calls the declaration, if the text gives it no name. */
  caption?: { title: string; formula: string };
}

export interface LoadedModel {
  /** The model is absent if an error lies outside the properties. A property with an error is left out of it. */
  model?: Model;
  /** The texts that were read, the model first. */
  files: SourceFile[];
  /** The text behind each `Origin`. */
  spans: Span[];
  declarations: PropertyDeclaration[];
  /** The constants to which the texts give no value, whether or not `LoadOptions.constants` does. */
  openConstants?: { name: string; type: 'bool' | 'int' | 'double'; span: Span }[];
  problems: SourceProblem[];
}

/** A language's load.ts. Whatever is wrong with the text comes back as problems: these never throw. */
export interface Loader {
  loadText(text: string, options: LoadOptions): LoadedModel;
  loadDocument(document: LangiumDocument, options: LoadOptions): LoadedModel;
}
