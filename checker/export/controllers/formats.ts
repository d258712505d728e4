import { error, Refusal } from '../../base/problem.js';
import type { Controller } from '../../controllers/controller.js';
import { type Destination, strategyDeclarations } from './declarations.js';
import { JAVASCRIPT } from './javascript.js';
import { mealyJson } from './mealy.js';
import { printProgram } from './program.js';
import { PYTHON } from './python.js';

export const CONTROLLER_FORMATS = ['strategy', 'mealy', 'javascript', 'python'] as const;

export type ControllerFormat = (typeof CONTROLLER_FORMATS)[number];

export function isControllerFormat(format: string): format is ControllerFormat {
  return CONTROLLER_FORMATS.some((each) => each === format);
}

/** Only an `.amc` file is a `destination`, since no other can hold a `strategy`. */
export function printController(controller: Controller, format: ControllerFormat, destination?: Destination): string {
  switch (format) {
    case 'strategy':
      if (!destination)
        throw new Refusal(
          error('unsupported', 'Only an .amc file can hold a strategy. Choose mealy, javascript or python.'),
        );
      return strategyDeclarations(controller, destination)
        .map(({ text }) => `${text}\n`)
        .join('\n');
    case 'mealy':
      return mealyJson(controller);
    case 'javascript':
      return printProgram(controller, JAVASCRIPT);
    case 'python':
      return printProgram(controller, PYTHON);
  }
}
