import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadModel } from '../../language/load.js';

export function loadExample(folder, { example, constants, family }) {
  const values = new Map(Object.entries(constants).map(([name, value]) => [name, `${value}`]));
  const { system, query } = loadModel(readFileSync(join(folder, example), 'utf8'), 'amc', { constants: values }).model;
  const properties = query.properties.filter((property) => !family || property.family === family);
  return { system, query: { ...query, properties } };
}
