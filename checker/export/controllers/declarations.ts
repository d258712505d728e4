// A controller without memory as `strategy` declarations of an `.amc` file.
import { error, Refusal } from '../../base/problem.js';
import { type Controller, needsMemory, type Rule } from '../../controllers/controller.js';

const MEMORIES_QUOTED = 2;
const LONGEST_MEMORY = 60;

/** The file that the declarations are for. */
export interface Destination {
  freshName(wish: string): string;
  /** Whether an expression of a property would mean something else in a rule, where the agent's own names come first. */
  readsDifferently(agent: string, expression: string): boolean;
}

export interface Declaration {
  name: string;
  text: string;
}

/** There is one for each agent. Wherever play can reach, just one rule decides, and each rule does somewhere. */
export function strategyDeclarations(controller: Controller, destination: Destination): Declaration[] {
  const reason = whyUnwritable(controller);
  if (reason) {
    const lack = controller.machines[0].mixes ? 'odds' : 'memory';
    const message = `A strategy declaration has no ${lack}, but the strategy that was found ${reason}. Export it as mealy, javascript or python.`;
    throw new Refusal(error('unsupported', message));
  }
  const plays = controller.machines.flatMap(({ memories }) => memories[0].plays);
  return plays.map(({ agent, rules }) => {
    const name = destination.freshName(
      `${controller.property.replaceAll(']', '')}_${plays.length > 1 ? agent : 'plan'}`,
    );
    // What the agent's own names would hide is said outside the strategy, by a `let`.
    const lets = new Map<string, string>();
    const inRule = (expression: string): string => {
      if (!destination.readsDifferently(agent, expression)) return expression;
      if (!lets.has(expression)) lets.set(expression, destination.freshName(`${name}_${lets.size + 1}`));
      return lets.get(expression) as string;
    };
    const body = linesOf(rules, [], inRule).map((line) => `  ${line}`);
    const before = [...lets].map(([expression, alias]) => `let ${alias} = ${expression}`);
    return { name, text: [...before, `strategy ${name} for ${agent} {`, ...body, '}'].join('\n') };
  });
}

function whyUnwritable(controller: Controller): string | undefined {
  const [{ memories, inputs, mixes }] = controller.machines;
  if (mixes) return 'draws its moves at random';
  if (needsMemory(controller)) {
    const cases = [
      ...new Set(
        memories
          .slice(1)
          .map(
            ({ description }) =>
              `'${description.length > LONGEST_MEMORY ? `${description.slice(0, LONGEST_MEMORY)}…` : description}'`,
          ),
      ),
    ];
    return `needs memory, to know whether the path ${cases.slice(0, MEMORIES_QUOTED).join(' or ')}`;
  }
  const record = inputs.find(({ recordsFairness }) => recordsFairness);
  return record && `needs memory, to know whether the last step met '${record.name}'`;
}

/** A rule for where the agent has no move can go, as no other rule offers it an admissible move there. */
function linesOf(
  rules: readonly Rule<string | null>[],
  outer: readonly string[],
  inRule: (expression: string) => string,
): string[] {
  return rules.flatMap((rule) => {
    if ('gives' in rule && rule.gives === null) return [];
    const conditions = rule.when === true ? outer : [...outer, inRule(rule.text)];
    if ('rules' in rule) return linesOf(rule.rules, conditions, inRule);
    const move = `${rule.gives}`.replace(/(?<=[(,] ?)[^(), ]+/g, inRule);
    return `play ${move}${conditions.length > 0 ? ` when ${conditions.join(' & ')}` : ''}`;
  });
}
