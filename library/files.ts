import { type LanguageId, languageOf } from '../language/load.js';
import { readText } from './read-text.js';
import { wrongCall } from './report.js';

export interface ModelText {
  text: string;
  language: LanguageId;
}

export function readModel(path: string): ModelText {
  const text = readText(path);
  const language = languageOf(path);
  if (!language) throw wrongCall(`'${path}' is not a model: its name must end in .amc.`);
  return { text, language };
}
