// A loaded model. It steps on its own system, and hands its text to a fresh task for all that explores.
import { Refusal } from '../checker/base/problem.js';
import { freshController } from './controller.js';
import { AmcError } from './error.js';
import type { ModelText } from './files.js';
import type { LoadOptions, Model, PropertyChoice } from './model-types.js';
import { CHECK_OPTIONS, LOAD_OPTIONS, PROPERTY_OPTIONS, validateOptions } from './options.js';
import { isError, reportOf, toDiagnostic, wrongCall } from './report.js';
import { run } from './run.js';
import { Simulator } from './simulator.js';
import { publicly, reportOn, type Subject } from './subject.js';
import type { Job } from './tasks.js';
import type { CheckOptions } from './types.js';

export async function load(read: () => ModelText, options: LoadOptions): Promise<Model> {
  let job: Job;
  try {
    validateOptions(options, LOAD_OPTIONS);
    // The copy keeps later checks on this model, whatever the caller does to the options.
    job = { source: read(), options: structuredClone(options) };
  } catch (thrown) {
    throw thrown instanceof Refusal ? new AmcError(thrown.problems.map(toDiagnostic)) : thrown;
  }
  let model: Model | undefined;
  // Asking for no property keeps an unsupported one from being an error here.
  const { diagnostics } = await reportOn(
    () => job.source,
    { ...job.options, properties: [] },
    (subject) => {
      model = modelOf(subject, job);
      return reportOf([]);
    },
  );
  if (model) return model;
  throw new AmcError(diagnostics.filter(isError));
}

function modelOf(subject: Subject, loaded: Job): Model {
  const { system } = subject.session;
  const simulator = new Simulator(system);
  const jobWith = (options: CheckOptions, allowed: (keyof CheckOptions)[], asked: CheckOptions = {}): Job => {
    validateOptions(options, allowed);
    return { source: loaded.source, options: { ...options, ...loaded.options, ...asked } };
  };
  return {
    agents: system.agents.map(({ name }) => name),
    properties: subject.query.properties.map(({ name }) => name),
    initialStates: (limit) => publicly(subject, () => simulator.initialStates(limit)),
    admissibleMoves: (state) => publicly(subject, () => simulator.admissibleMoves(state)),
    step: (state, moves) => publicly(subject, () => simulator.step(state, moves)),
    successors: (state, moves) => publicly(subject, () => simulator.successors(state, moves)),
    view: (agent, state) => publicly(subject, () => simulator.view(agent, state)),
    check: (options = {}) => run('check', () => jobWith(options, CHECK_OPTIONS)),
    explain: (property, options = {}) => run('explain', () => jobWith(options, PROPERTY_OPTIONS, askingFor(property))),
    async controller(property, options = {}) {
      const report = await run('controller', () => jobWith(options, PROPERTY_OPTIONS, askingFor(property)));
      if (report.controller) return freshController(subject, report.controller);
      throw new AmcError(report.diagnostics.filter(isError));
    },
  };
}

function askingFor(property: PropertyChoice): CheckOptions {
  if (typeof property === 'string') return { properties: [property] };
  if (typeof property?.formula === 'string') return { formula: property.formula };
  throw wrongCall("Give the name of a property, or a formula as in { formula: 'AG safe' }.");
}
