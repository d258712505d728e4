import { listOf } from '../language/common/wording.js';
import { EXTENSIONS, type LanguageId, languageOf } from '../language/languages.js';
import { readText } from './read-text.js';
import { wrongCall } from './report.js';

export interface ModelText {
  text: string;
  language: LanguageId;
  /** The command can give several in place of the option `formula`. */
  formula?: string[];
  /** The indexes of those that are whole files. */
  formulaFiles?: number[];
}

export function readModel(path: string, language = languageOf(path)): ModelText {
  const text = readText(path);
  if (language) return { text, language };
  if (/\.atl$/i.test(path))
    throw wrongCall(`'${path}' is a query. Name its .lcgs model, and give this with --formula-file.`);
  if (/\.(props|pctl)$/i.test(path))
    throw wrongCall(`'${path}' holds properties. Name their model, and give this with --formula-file.`);
  const endings = Object.values(EXTENSIONS).flat();
  throw wrongCall(`'${path}' is not a model: its name must end in ${listOf(endings, 'or')}.`);
}
