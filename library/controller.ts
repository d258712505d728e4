// The controller that the library hands out. It is found by a task, as plain data, and is run and printed here.
import isEqual from 'fast-deep-equal';
import { error, Refusal } from '../checker/base/problem.js';
import type { Controller as ControllerData, Machine } from '../checker/controllers/controller.js';
import { movesOf, nextMemory, type Reading } from '../checker/controllers/run.js';
import { type Sensor, sensorsOf, sensorsOfAll } from '../checker/controllers/sensors.js';
import { answer } from '../checker/explain/answer.js';
import { CONTROLLER_FORMATS, isControllerFormat, printController } from '../checker/export/controllers/formats.js';
import { stateName } from '../checker/model/names.js';
import type { System } from '../checker/model/system.js';
import { destinationIn } from '../language/amc/destination.js';
import { listOf, quote } from '../language/common/wording.js';
import { MODEL_FILE } from '../language/spans.js';
import type { Controller, ControllerFormat } from './model-types.js';
import { reportOf, wrongCall } from './report.js';
import { inputsIn, valuationOf } from './state-objects.js';
import { publicly, type Subject } from './subject.js';
import type { CheckOptions, Moves, Report, State } from './types.js';
import { withExplainer } from './with-explainer.js';

/** If there is no controller, the diagnostics say why. */
export interface ControllerReport extends Report {
  controller?: ControllerData;
}

export function findController(subject: Subject, options: CheckOptions): ControllerReport {
  const { query, properties } = subject;
  if (properties.length !== 1) {
    const example = properties.length > 0 ? `, such as ${quote(query.properties[properties[0]].name)}` : '';
    throw wrongCall(`A controller is for one property, and this names ${properties.length}. Choose one${example}.`);
  }
  let controller: ControllerData | undefined;
  const errors = withExplainer(subject, options, (explainer) => {
    controller = answer(explainer, { kind: 'controller', property: properties[0] });
  });
  return { ...reportOf(errors), controller };
}

export function controllerText(
  { language, files, query }: Subject,
  controller: ControllerData,
  format: ControllerFormat,
): string {
  if (!isControllerFormat(format)) throw wrongCall(`The format must be ${listOf(CONTROLLER_FORMATS, 'or')}.`);
  return printController(
    controller,
    format,
    language === 'amc' ? destinationIn(files[MODEL_FILE].text, query) : undefined,
  );
}

export function freshController(subject: Subject, data: ControllerData): Controller {
  const { system } = subject.session;
  const { machines, property } = data;
  const sensors = machines.map((machine) => sensorsFor(system, machine));
  let memories = machines.map(() => 0);

  /** A state that is refused leaves the memories as they were. */
  function step(state: State): Moves {
    const valuation = valuationOf(system, state);
    const readings = sensors.map((own): Reading => {
      const inputs = inputsIn(system, own, valuation);
      return (name) => inputs[name];
    });
    memories = machines.map((machine, at) => {
      const memory = nextMemory(machine, memories[at], readings[at]);
      if (memory !== undefined) return memory;
      const message = `Play for ${property} cannot reach this state now: ${stateName(system, valuation)}.`;
      throw new Refusal(error('usage', message));
    });
    return Object.fromEntries(machines.flatMap((machine, at) => movesOf(machine, memories[at], readings[at])));
  }

  return {
    agents: machines.flatMap(({ agents }) => agents),
    step: (state) => publicly(subject, () => step(state)),
    fresh: () => freshController(subject, data),
    export: (format) => publicly(subject, () => controllerText(subject, data, format)),
  };
}

/** A machine reads either the model's variables, or just what its one agent observes. */
function sensorsFor(system: System, { agents, inputs }: Machine): Sensor[] {
  const observed = sensorsOf(
    system,
    system.agents.findIndex(({ name }) => name === agents[0]),
  );
  const isView =
    agents.length === 1 &&
    isEqual(
      inputs,
      observed.map(({ input }) => input),
    );
  return isView ? observed : sensorsOfAll(system);
}
