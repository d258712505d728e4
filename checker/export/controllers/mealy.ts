import type { Controller } from '../../controllers/controller.js';

const WIDTH = 120;

/** The controller as JSON. Whatever fits on a line stays on one, so that a rule can be read at a glance. */
export function mealyJson(controller: Controller): string {
  return `${laidOut(controller, '')}\n`;
}

function laidOut(value: unknown, indent: string): string {
  const flat = JSON.stringify(value);
  if (typeof value !== 'object' || value === null || indent.length + flat.length <= WIDTH) return flat;
  const [inner, isList] = [`${indent}  `, Array.isArray(value)];
  const lines = Object.entries(value).map(
    ([key, member]) => `${inner}${isList ? '' : `${JSON.stringify(key)}: `}${laidOut(member, inner)}`,
  );
  return `${isList ? '[' : '{'}\n${lines.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}
