// The lenses at the top of PRISM's files, for what the text leaves open: the model, and the constants.
import type { CodeLens, Command } from 'vscode-languageserver';
import { START_OF_FILE } from '../../language/spans.js';
import { plainLine } from '../plain-text.js';
import { CLIENT_COMMANDS, type ClientFeatures } from '../protocol.js';
import { fileNameOf } from '../results/places.js';
import type { Results } from '../results/results.js';
import { openConstantsOf } from './file-results.js';
import { lensesOf } from './lenses.js';

const MAX_CONSTANTS_LENGTH = 60;

export function modelLensesOf(uri: string, results: Results, features: ClientFeatures): CodeLens[] {
  const properties = { title: '▶ Open properties', command: CLIENT_COMMANDS.openProperties, arguments: [uri] };
  return features.pairings ? atTop([properties, ...constantsCommands(uri, results)]) : [];
}

export function propertiesLensesOf(uri: string, results: Results, features: ClientFeatures): CodeLens[] {
  if (!features.pairings) return lensesOf(uri, results, features);
  const model = results.basis?.model;
  const title = model ? plainLine(`Model: ${fileNameOf(model.uri)}`) : '▶ Choose a model…';
  const own = atTop([
    { title, command: CLIENT_COMMANDS.chooseModel, arguments: [uri] },
    ...constantsCommands(uri, results),
  ]);
  // These come first, since a long status could push them out of view.
  return model ? [...own, ...lensesOf(uri, results, features)] : own;
}

function constantsCommands(uri: string, results: Results): Command[] {
  const values = openConstantsOf(results).map(({ name, value = '?' }) => `${name} = ${value}`);
  const title = plainLine(`Constants: ${values.join(', ')}`, MAX_CONSTANTS_LENGTH);
  return values.length > 0 ? [{ title, command: CLIENT_COMMANDS.setConstants, arguments: [uri] }] : [];
}

function atTop(commands: Command[]): CodeLens[] {
  return commands.map((command) => ({ range: START_OF_FILE, command }));
}
