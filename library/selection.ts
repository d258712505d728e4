import { closest } from 'fastest-levenshtein';
import type { Property } from '../checker/logic/formula.js';
import type { PropertyDeclaration } from '../language/source.js';
import { wrongCall } from './report.js';

/** The indexes, in file order, of the properties and of the members of the families with these names. */
export function selectProperties(
  names: string[],
  properties: Property[],
  declarations: PropertyDeclaration[],
): number[] {
  const known = new Map([
    ...declarations.map(({ name, members }) => [name, members] as const),
    ...properties.map(({ name }, index) => [withoutSpaces(name), [index]] as [string, number[]]),
  ]);
  const selected = names.flatMap((name) => {
    const members = known.get(withoutSpaces(name));
    if (members) return members;
    const hint = known.size > 0 ? `The nearest is '${closest(name, [...known.keys()])}'.` : 'It has none at all.';
    throw wrongCall(`The model has no property '${name}'. ${hint}`);
  });
  return [...new Set(selected)].sort((a, b) => a - b);
}

function withoutSpaces(name: string): string {
  return name.replace(/\s/g, '').normalize();
}
