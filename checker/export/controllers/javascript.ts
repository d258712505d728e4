import { atom, BINDING, type Dialect, listed, operand, quoted } from './program.js';

const PREAMBLE = `// A controller from AMC Workbench. It was verified against its model, for the property or value named below.
//
//   const player = controller(); // Where each agent has a controller of its own, name the agent.
//   const moves = player.step(state); // Call this once in every state of a play, from the first.
//
// A state is an object with the "inputs" that MACHINES lists. An enum's value is its name.`;

const RUNTIME = `/** Gives a controller with a fresh memory. One that has "mixes" draws from them with \`random\`. */
export function controller(agent, random = Math.random) {
  const fitting = MACHINES.filter(({ agents }) => agent === undefined || agents.includes(agent));
  if (fitting.length !== 1) {
    const agents = MACHINES.flatMap(({ agents }) => agents);
    throw new Error(\`Name the agent whose controller is wanted: \${agents.join(", ")}.\`);
  }
  const [{ inputs, memories, mixes, reachable }] = fitting;
  let memory = 0;
  return {
    /** Gives the move of each agent that has one. It throws in a state that play cannot reach. */
    step(state) {
      let node = memories[memory].reachable;
      for (const name of inputs) {
        if (!Object.hasOwn(state, name)) throw new Error(\`The state lacks \${name}.\`);
        node = reachable[node].find(([values]) => values.includes(state[name]))?.[1];
        if (node === undefined) {
          const shown = inputs.map((each) => \`\${each} = \${JSON.stringify(state[each])}\`).join(", ");
          throw new Error(\`Play for \${PROPERTY} cannot reach this state now: \${shown}.\`);
        }
      }
      memory = memories[memory].update?.(state) ?? memory;
      if (mixes) {
        const mix = mixes[memories[memory].draw(state)];
        let left = random();
        return Object.fromEntries((mix.find(([odds]) => (left -= odds) < 0) ?? mix.at(-1))[1]);
      }
      const moves = memories[memory].moves.map(([player, rules]) => [player, rules(state)]);
      return Object.fromEntries(moves.filter(([, move]) => move !== null));
    },
  };
}`;

const MOD = `/** As in the model, the remainder has the sign of the divisor. */
function mod(dividend, divisor) {
  const rest = dividend % divisor;
  return rest * divisor < 0 ? rest + divisor : rest;
}`;

const INDENT = '  ';

function block(head: string, body: string[]): string[] {
  return [`${head} {`, ...body.map((line) => INDENT + line), '}'];
}

export const JAVASCRIPT: Dialect = {
  indent: INDENT,
  comment: '//',
  preamble: PREAMBLE,
  runtime: RUNTIME,
  helpers: { mod: MOD },
  spacing: 1,
  infix: { and: '&&', or: '||', '==': '===', '!=': '!==' },
  literal: (value) => (typeof value === 'string' ? quoted(value) : `${value}`),
  functionName: ([first, ...rest]) =>
    rest.reduce((name, word) => name + (/\d$/.test(name) ? '_' : '') + word[0].toUpperCase() + word.slice(1), first),
  function: (name, body) => block(`function ${name}(state)`, body),
  if: (condition, body) => (body.length === 1 ? [`if (${condition}) ${body[0]}`] : block(`if (${condition})`, body)),
  return: (value) => `return ${value};`,
  constant: (name, lines) => `const ${name} = ${lines.join('\n')};`.split('\n'),
  apply(operator, operands) {
    const [first, second, third] = operands;
    switch (operator) {
      case 'not':
        return atom(`!${operand(first, BINDING.atom)}`);
      case 'if':
        return {
          text: `${operand(first, BINDING.or)} ? ${operand(second, BINDING.or)} : ${third.text}`,
          binding: BINDING.choice,
        };
      case 'position':
        return atom(`[${listed(operands.slice(1))}].indexOf(${first.text})`);
      case 'div':
        return atom(`Math.floor(${operand(first, BINDING.product)} / ${operand(second, BINDING.atom)})`);
      case 'mod':
        return atom(`mod(${listed(operands)})`);
      case 'min':
      case 'max':
      case 'abs':
        return atom(`Math.${operator}(${listed(operands)})`);
    }
  },
};
