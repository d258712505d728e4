import { loadText } from './amc/load.js';
import type { LoadedModel, LoadOptions } from './source.js';

const LOADERS = { amc: loadText };

/** Also the extension of the language's files. */
export type LanguageId = keyof typeof LOADERS;

export function languageOf(fileName: string): LanguageId | undefined {
  return (Object.keys(LOADERS) as LanguageId[]).find((language) => fileName.toLowerCase().endsWith(`.${language}`));
}

/** Whatever is wrong with the text comes back as problems: this never throws. */
export function loadModel(text: string, language: LanguageId, options: LoadOptions = {}): LoadedModel {
  return LOADERS[language](text, options);
}
