import type { Forces, MoveMention, NamedState, Row, TableDynamics } from '../../../checker/model/system.js';
import { partOf } from '../../common/origins.js';
import { type Problems, refuse } from '../../common/problems.js';
import { counted, quote, respelling, shorten } from '../../common/wording.js';
import type * as ast from '../../generated/ast.js';
import type { CheckFindings } from '../check/findings.js';
import { describeType, quoteText, typeOfDomain } from '../check/types.js';
import { resolve, tableOf } from '../names.js';
import { type AgentInstance, GLOBAL, memberAt, membersOf } from './environment.js';
import type { ExpressionLowering } from './expressions.js';

const LONGEST_AGENT_LIST = 80;

/** Lowers the dynamics of a model with named states. */
export class TableLowering {
  constructor(
    private readonly lowering: ExpressionLowering,
    private readonly findings: CheckFindings,
    private readonly problems: Problems,
  ) {}

  lower(): TableDynamics {
    return { kind: 'table', states: [...this.lowering.layout.states.keys()].map((state) => this.state(state)) };
  }

  private state(node: ast.State): NamedState {
    return {
      name: node.name,
      origin: this.lowering.origins.of(partOf(node)),
      initial: node.initial,
      allowed: this.each(node.allows, (allow) => this.allow(allow)).flat(),
      rows: this.each(node.rows, (row) => this.row(row)),
      forces: this.each(node.forces, (forces) => this.forces(forces)),
    };
  }

  /** Goes on after an error, so that all of a table's mistakes show at once. */
  private each<Node, Lowered>(nodes: readonly Node[], lower: (node: Node) => Lowered): Lowered[] {
    const lowered: Lowered[] = [];
    for (const node of nodes) this.problems.attempt(() => lowered.push(lower(node)));
    return lowered;
  }

  private allow(node: ast.Allow): NamedState['allowed'] {
    const { layout } = this.lowering;
    return layout.coalition([node.agents], GLOBAL).map((agent) => {
      const moves = new Set(node.moves.flatMap((mention) => this.moves(mention, layout.agents[agent])));
      return { agent, moves: [...moves].sort((a, b) => a - b) };
    });
  }

  private row(node: ast.Row): Row {
    const { layout, origins } = this.lowering;
    const row = { target: this.indexOf(node.successor), origin: origins.of(node) };
    if (node.otherwise) return row;
    const { agents } = layout;
    if (node.columns.length !== agents.length) {
      const names =
        agents.length > 0 ? `: ${shorten(agents.map(({ name }) => name).join(', '), LONGEST_AGENT_LIST)}` : '';
      refuse(
        'type',
        `This row has ${counted(node.columns.length, 'column')}, but the model has ${counted(agents.length, 'agent')}${names}.`,
        node,
      );
    }
    const columns = node.columns.map((column, at) =>
      column.moves.map((mention): MoveMention => ({
        moves: this.moves(mention, agents[at]),
        origin: origins.of(mention),
      })),
    );
    return { ...row, columns };
  }

  private forces(node: ast.Forces): Forces {
    return {
      coalition: this.lowering.layout.coalition(node.coalition.members, GLOBAL),
      sets: node.sets.map(({ states }) =>
        [...new Set(states.map((state) => this.indexOf(state)))].sort((a, b) => a - b),
      ),
      origin: this.lowering.origins.of(node),
    };
  }

  private indexOf(name: ast.StateName): number {
    return this.lowering.layout.states.get(resolve(name) as ast.State)!;
  }

  private moves(node: ast.Mention, agent: AgentInstance): number[] {
    const name = node.target.$refText;
    const move = tableOf(agent.declaration).get(name);
    if (move?.$type !== 'Move') {
      const suggestion = respelling(
        name,
        [...agent.moves.keys()].map((each) => each.name),
      );
      refuse('unknown-name', `${quote(agent.name)} has no move ${quote(name)}.`, node.target.$refNode!, suggestion);
    }
    const family = agent.moves.get(move)!;
    if (node.arguments.length === 0) {
      const moves = membersOf(family);
      this.lowering.spend(moves.length - 1, node);
      return moves;
    }
    if (node.arguments.length !== move.binders.length) {
      refuse(
        'type',
        `${quote(name)} takes ${counted(move.binders.length, 'argument')}, but has ${node.arguments.length} here.`,
        node,
      );
    }
    const values = node.arguments.map((argument, at) => {
      const expected = typeOfDomain(move.binders[at].domain)!;
      if (this.findings.argumentTypes.get(argument) !== expected)
        refuse('type', `Expected ${describeType(expected)}, but found ${quoteText(argument)}.`, argument);
      return this.lowering.layout.constants.constant(argument, GLOBAL);
    });
    const index = memberAt(family, values);
    return [
      index ??
        refuse(
          'inadmissible-move',
          `${quote(agent.name)} cannot play ${quoteText(node)}: an argument is outside its range.`,
          node,
        ),
    ];
  }
}
