import type { LangiumDocument } from 'langium';
import type { LanguageId } from '../../language/languages.js';
import { languageOfDocument } from '../lsp/loading.js';
import { amc } from './amc/language.js';
import { ispl } from './ispl/language.js';
import type { EditingLanguage, Source } from './language.js';
import { lcgs } from './lcgs/language.js';

const LANGUAGES: Record<LanguageId, EditingLanguage> = { amc, ispl, lcgs };

export function sourceOf(document: LangiumDocument): Source | undefined {
  const id = languageOfDocument(document);
  return id && { text: document.textDocument, parsed: document.parseResult, language: LANGUAGES[id] };
}
