// Every language at once, for the server. The command and the library import just one, through languages.ts.
import type { LangiumDocument } from 'langium';
import * as amc from './amc/load.js';
import * as ispl from './ispl/load.js';
import type { LanguageId } from './languages.js';
import * as lcgs from './lcgs/load.js';
import * as prism from './prism/load.js';
import type { LoadedModel, Loader, LoadOptions } from './source.js';

const LOADERS: Record<LanguageId, Loader> = { amc, ispl, lcgs, prism };

export function loadModel(text: string, language: LanguageId, options: LoadOptions = {}): LoadedModel {
  return LOADERS[language].loadText(text, options);
}

export function loadDocument(document: LangiumDocument, language: LanguageId, options: LoadOptions): LoadedModel {
  return LOADERS[language].loadDocument(document, options);
}
