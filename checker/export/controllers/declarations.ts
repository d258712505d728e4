// A controller without memory as `strategy` declarations of an `.amc` file.
import { error, Refusal } from '../../base/problem.js';
import { type Controller, needsMemory, type Rule } from '../../controllers/controller.js';

const MEMORIES_QUOTED = 2;

export interface Declaration {
  name: string;
  agent: string;
  text: string;
}

/** There is one for each agent. Wherever play can reach, just one rule decides, and each rule does somewhere. */
export function strategyDeclarations(controller: Controller, freshName: (wish: string) => string): Declaration[] {
  const reason = whyUnwritable(controller);
  if (reason) {
    const message = `This cannot be written as a strategy declaration, since ${reason}. Export it as mealy, javascript or python.`;
    throw new Refusal(error('unsupported', message));
  }
  const plays = controller.machines.flatMap(({ memories }) => memories[0].plays);
  return plays.map(({ agent, rules }) => {
    const name = freshName(`${controller.property.replaceAll(']', '')}_${plays.length > 1 ? agent : 'plan'}`);
    const lines = linesOf(rules, []).map((line) => `  ${line}\n`);
    return { name, agent, text: `strategy ${name} for ${agent} {\n${lines.join('')}}` };
  });
}

function whyUnwritable(controller: Controller): string | undefined {
  const [{ memories, inputs, mixes }] = controller.machines;
  if (mixes) return 'the strategy draws its moves at random';
  if (needsMemory(controller)) {
    const cases = [...new Set(memories.slice(1).map(({ description }) => `'${description}'`))].slice(
      0,
      MEMORIES_QUOTED,
    );
    return `the strategy that was found needs memory: it goes by whether the path ${cases.join(' or ')}`;
  }
  const record = inputs.find(({ recordsFairness }) => recordsFairness);
  return record && `the strategy that was found needs memory: it goes by whether the last step met '${record.name}'`;
}

/** A rule for where the agent has no move can go, as no other rule offers it an admissible move there. */
function linesOf(rules: readonly Rule<string | null>[], outer: readonly string[]): string[] {
  return rules.flatMap((rule) => {
    const conditions = rule.when === true ? outer : [...outer, rule.text];
    if ('rules' in rule) return linesOf(rule.rules, conditions);
    if (rule.gives === null) return [];
    return `play ${rule.gives}${conditions.length > 0 ? ` when ${conditions.join(' & ')}` : ''}`;
  });
}
