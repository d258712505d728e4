import { atom, BINDING, type Dialect, listed, operand, quoted } from './program.js';

const PREAMBLE = `"""A controller from AMC Workbench. It was verified against its model, for the property or value named below.

    player = controller()  # Where each agent has a controller of its own, name the agent.
    moves = player.step(state)  # Call this once in every state of a play, from the first.

A state is a dict with the "inputs" that MACHINES lists. An enum's value is its name.
"""

from random import random`;

const RUNTIME = `class Controller:
    def __init__(self, machine, random):
        self._machine = machine
        self._random = random
        self._memory = machine["memories"][0]

    def step(self, state):
        """Gives the move of each agent that has one. It raises ValueError in a state that play cannot reach."""
        inputs, node = self._machine["inputs"], self._memory["reachable"]
        for name in inputs:
            if name not in state:
                raise ValueError(f"The state lacks {name}.")
            node = next((after for values, after in self._machine["reachable"][node] if state[name] in values), None)
            if node is None:
                shown = ", ".join(f"{each} = {state.get(each)!r}" for each in inputs)
                raise ValueError(f"Play for {PROPERTY} cannot reach this state now: {shown}.")
        if "update" in self._memory:
            self._memory = self._machine["memories"][self._memory["update"](state)]
        if "draw" in self._memory:
            left = self._random()
            for odds, moves in self._machine["mixes"][self._memory["draw"](state)]:
                left -= odds
                if left < 0:
                    break
            return dict(moves)
        moves = [(player, rules(state)) for player, rules in self._memory["moves"]]
        return {player: move for player, move in moves if move is not None}


def controller(agent=None, random=random):
    """Gives a controller with a fresh memory. One that has "mixes" draws from them with random()."""
    fitting = [machine for machine in MACHINES if agent is None or agent in machine["agents"]]
    if len(fitting) != 1:
        agents = ", ".join(each for machine in MACHINES for each in machine["agents"])
        raise ValueError(f"Name the agent whose controller is wanted: {agents}.")
    return Controller(fitting[0], random)`;

const INDENT = '    ';

function block(head: string, body: string[]): string[] {
  return [`${head}:`, ...body.map((line) => INDENT + line)];
}

export const PYTHON: Dialect = {
  indent: INDENT,
  comment: '#',
  preamble: PREAMBLE,
  runtime: RUNTIME,
  spacing: 2,
  infix: { and: 'and', or: 'or', '==': '==', '!=': '!=' },
  literal(value) {
    if (typeof value === 'boolean') return value ? 'True' : 'False';
    return typeof value === 'string' ? quoted(value) : `${value ?? 'None'}`;
  },
  functionName: (words) => words.join('_'),
  function: (name, body) => block(`def ${name}(state)`, body),
  if: (condition, body) => block(`if ${condition}`, body),
  return: (value) => `return ${value}`,
  constant: (name, lines) => lines.with(0, `${name} = ${lines[0]}`),
  apply(operator, operands) {
    const [first, second, third] = operands;
    switch (operator) {
      case 'not':
        return { text: `not ${operand(first, BINDING.atom)}`, binding: BINDING.not };
      case 'if': {
        const text = `${operand(second, BINDING.or)} if ${operand(first, BINDING.or)} else ${third.text}`;
        return { text, binding: BINDING.choice };
      }
      case 'position':
        return atom(`[${listed(operands.slice(1))}].index(${first.text})`);
      case 'div':
      case 'mod': {
        const text = `${operand(first, BINDING.product)} ${operator === 'div' ? '//' : '%'} ${operand(second, BINDING.atom)}`;
        return { text, binding: BINDING.product };
      }
      case 'min':
      case 'max':
      case 'abs':
        return atom(`${operator}(${listed(operands)})`);
    }
  },
};
