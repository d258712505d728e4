import type { LangiumDocument } from 'langium';
import type { GuardedParseResult } from '../../language/common/parser.js';
import type { LanguageId } from '../../language/languages.js';
import { languageOfDocument } from '../workspace/loading.js';
import { amc } from './amc/language.js';
import { ispl } from './ispl/language.js';
import type { EditingLanguage, Source } from './language.js';
import { lcgs } from './lcgs/language.js';

const LANGUAGES: Partial<Record<LanguageId, EditingLanguage>> = { amc, ispl, lcgs };

/** Gives nothing for a text that is too long or too deep to have a syntax tree. */
export function sourceOf(document: LangiumDocument): Source | undefined {
  if ((document.parseResult as GuardedParseResult).overflowed) return undefined;
  const id = languageOfDocument(document);
  const language = id && LANGUAGES[id];
  return language && { text: document.textDocument, parsed: document.parseResult, language };
}
