import type { LangiumDocument } from 'langium';
import { type LanguageId, languageOf } from '../../language/load.js';
import { amc } from './amc/language.js';
import type { EditingLanguage, Source } from './language.js';

const LANGUAGES: Partial<Record<LanguageId, EditingLanguage>> = { amc };

export function sourceOf({ uri, textDocument, parseResult }: LangiumDocument): Source | undefined {
  const id = languageOf(uri.path);
  const language = id && LANGUAGES[id];
  return language && { text: textDocument, parsed: parseResult, language };
}
