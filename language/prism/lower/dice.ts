// A *die* is an agent of chance whose move picks the branch of a command. All the commands that cannot fire together
// share a die, so that a state has few more grand moves than transitions.
import type { ExpressionId } from '../../../checker/model/expression.js';
import type { Agent, Move } from '../../../checker/model/system.js';
import { knownValue, ONE, ZERO } from './amounts.js';
import { type Command, freshName, groupedBy, type Schedule } from './commands.js';
import type { ExpressionLowering } from './expressions.js';

export class Dice {
  /** They come after the schedule's agents. */
  readonly agents: Agent[];

  constructor(
    commands: readonly Command[],
    private readonly schedule: Schedule,
    private readonly lowering: ExpressionLowering,
  ) {
    const users = groupedBy(
      commands.filter(({ branches }) => branches.length > 1),
      schedule.dieOf,
    );
    const nameOf = (die: number): string => (users.size > 1 ? `branch${die + 1}` : 'branch');
    this.agents = Array.from({ length: users.size }, (_, die) =>
      this.die(freshName(nameOf(die), lowering.setting.names.players), users.get(die)!),
    );
  }

  /** Which branch of a module is taken, if they count from 1 through all its commands. It is 0 if none is. */
  branchTaken(commands: readonly Command[], fired: ExpressionId): ExpressionId {
    const { graph } = this.lowering;
    const counts = commands.map(({ branches }) => branches.length);
    let next = 1;
    const firsts = counts.map((count) => (next += count) - count);
    const roll = graph.pick(fired, [graph.constant(0), ...commands.map((command) => this.rollFor(command))]);
    // A face with weight 0 has to add no state, so it does what a possible branch does.
    const hasBranch = graph.compare('<', roll, graph.lookUp(fired, [1, ...counts]));
    const rolled = graph.total([
      graph.lookUp(fired, [0, ...firsts]),
      graph.conditional(hasBranch, roll, graph.constant(0)),
    ]);
    const taken = commands.flatMap(({ branches }, at) => {
      const cases = branches.map(({ isPossible }, face): [ExpressionId, ExpressionId] => [
        isPossible,
        graph.constant(firsts[at] + face),
      ]);
      const firstPossible = graph.firstOf(cases.slice(0, -1), cases.at(-1)![1]);
      return cases.map((own) => graph.firstOf([own], firstPossible));
    });
    return graph.pick(rolled, [graph.constant(0), ...taken]);
  }

  private rollFor(command: Command): ExpressionId {
    const { graph } = this.lowering;
    if (command.branches.length === 1) return graph.constant(0);
    const die = this.schedule.dieOf(command);
    return graph.move(this.schedule.agents.length + die, this.agents[die].moves.length);
  }

  private die(name: string, commands: readonly Command[]): Agent {
    const { schedule } = this;
    const { graph, functions, setting } = this.lowering;
    const origin = setting.origins.of(commands[0].node.branches[0]);
    // Commands with the same constant odds look alike to the die, so that their states can share a matrix.
    const alike = [...groupedBy(commands, (command) => constantOdds(command) ?? command).values()];
    const kinds = new Map(alike.flatMap((group, at) => group.map((command) => [command, at + 1] as const)));
    const kind = graph.total(
      [...groupedBy(commands, ({ module }) => module)].map(([module, own]) => {
        const table = Array.from({ length: module.body!.commands.length + 1 }, () => 0);
        for (const command of own) table[command.number] = kinds.get(command)!;
        return graph.lookUp(schedule.fired.get(module)!, table);
      }),
    );
    const faces = commands.reduce((most, { branches }) => Math.max(most, branches.length), 0);
    const moves = Array.from({ length: faces }, (_, face): Move => {
      const users = commands.filter(({ branches }) => face < branches.length);
      const odds = alike.map(([{ branches }]) => branches[face]?.probability ?? ZERO);
      return {
        name: `${face + 1}`,
        origin,
        guard: face === 0 ? graph.constant(true) : graph.or(users.map(schedule.mayFire)),
        weight: functions.amounts.pick(kind, [face === 0 ? ONE : ZERO, ...odds]),
      };
    });
    return { name, origin, isChance: true, moves };
  }
}

function constantOdds({ branches }: Command): string | undefined {
  const odds = branches.map(({ probability }) => knownValue(probability)?.toFraction());
  return odds.includes(undefined) ? undefined : odds.join();
}
