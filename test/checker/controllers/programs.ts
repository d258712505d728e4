// Runs the programs that are printed for controllers.
import { execFileSync } from 'node:child_process';
import { printController } from '../../../checker/export/controllers/formats.js';

/** The function `controller` of the JavaScript module. */
export const inJavaScript = (controller) =>
  new Function(
    `"use strict"; ${printController(controller, 'javascript').replace(/^export /m, '')} return controller;`,
  )();

const DRIVER = `
import json, sys
def answer(module, agent, states):
    player = module["controller"](agent)
    try:
        return [player.step(state) for state in states][-1]
    except ValueError:
        return None
answers = []
for job in json.load(sys.stdin.buffer):
    module = {}
    exec(job["source"], module)
    answers.append([answer(module, play.get("agent"), play["states"]) for play in job["plays"]])
print(json.dumps(answers))`;

/** For each play of each job, the moves in its last state, or null if the controller refuses a state. */
export function inPython(jobs) {
  const input = JSON.stringify(
    jobs.map(({ controller, plays }) => ({ source: printController(controller, 'python'), plays })),
  );
  return JSON.parse(execFileSync('python3', ['-c', DRIVER], { input, encoding: 'utf8', maxBuffer: 2 ** 28 }));
}

/** The same for one play, by the function `controller` of a JavaScript module. */
export function lastMoves(create, { agent, states }) {
  const player = create(agent);
  try {
    return states.map((state) => player.step(state)).at(-1);
  } catch (thrown) {
    if (/cannot reach|lacks/.test(thrown.message)) return null;
    throw thrown;
  }
}
