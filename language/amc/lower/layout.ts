import type Fraction from 'fraction.js';
import type { Bounds } from '../../../checker/model/bounds.js';
import type { Coalition } from '../../../checker/model/system.js';
import { Origins, partOf, type SyntaxPlace } from '../../common/origins.js';
import { enforceLimit, refuse } from '../../common/problems.js';
import { quote } from '../../common/wording.js';
import * as ast from '../../generated/ast.js';
import type { TextLimits } from '../../limits.js';
import type { CheckFindings } from '../check/findings.js';
import type { Unit } from '../check/uses.js';
import { resolve } from '../names.js';
import {
  type AgentInstance,
  type Environment,
  type Family,
  GLOBAL,
  type Instance,
  memberName,
  membersOf,
} from './environment.js';
import { ExpressionLowering } from './expressions.js';
import { evaluateTable } from './constant-tables.js';
import { membersInSlices } from './slices.js';
import type { Lowering, AmcNumbering } from './lowering.js';

/** Numbers the agents, moves, variables and named states, with families unrolled. */
export class AmcLayout implements AmcNumbering {
  readonly agents: AgentInstance[] = [];
  readonly moves = new Map<AgentInstance, Instance<ast.Move>[]>();
  readonly variables: (Instance<ast.Variable | ast.State | ast.Fairness> & Bounds)[] = [];
  readonly states = new Map<ast.State, number>();
  /** This evaluates constants apart, so that those which only properties use leave no trace in the system. */
  readonly constants: ExpressionLowering = new ExpressionLowering(this, new Origins());
  private readonly agentFamilies = new Map<ast.Agent, Family<AgentInstance>>();
  private readonly globalVariables = new Map<ast.Variable, Family<number>>();
  private readonly coalitions = new Map<ast.NamedCoalition, Coalition>();
  private readonly tables = new Map<ast.Constant, Family<number>>();
  private moveCount = 0;
  private forcedState: ast.State | undefined;

  constructor(
    readonly overrides: ReadonlyMap<ast.Constant, number | Fraction>,
    readonly limits: TextLimits,
    readonly decimals: CheckFindings['decimals'],
  ) {}

  /** `order` has each unit after those that it uses. */
  build(file: ast.AmcFile, order: readonly Unit[]): void {
    for (const unit of order) {
      if (this.decimals.has(unit)) continue;
      if (unit.$type === 'Constant' && unit.binders.length > 0)
        this.tables.set(
          unit,
          evaluateTable(unit, this.constants, (entry, inner) => this.constants.constant(entry, inner)),
        );
      else if (unit.$type === 'Constant' && !this.overrides.has(unit)) this.constants.constant(unit.value, GLOBAL);
      if (unit.$type === 'Agent') this.agentFamilies.set(unit, this.unrollAgent(unit));
    }
    for (const declaration of file.declarations) {
      if (declaration.$type === 'State') this.states.set(declaration, this.states.size);
      if (declaration.$type === 'Variable')
        this.globalVariables.set(declaration, this.addVariables(declaration, GLOBAL));
      if (declaration.$type === 'Agent')
        for (const agent of membersOf(this.agentsOf(declaration))) this.addAgent(agent);
    }
    this.forcedState = [...this.states.keys()].find(({ forces }) => forces.length > 0);
    const chance = this.agents.find(({ declaration }) => declaration.isChance);
    if (chance) this.requireMoves('A `chance` draws moves', partOf(chance.declaration));
    const [firstState] = this.states.keys();
    if (firstState)
      this.variables.push({
        name: 'state',
        declaration: firstState,
        environment: GLOBAL,
        low: 0,
        high: this.states.size - 1,
      });
    for (const unit of order.filter(ast.isNamedCoalition))
      this.coalitions.set(unit, this.coalition(unit.members, GLOBAL));
  }

  /** Adds a variable for each member of a constraint on moves, which says whether the last step met it. */
  addRecords(declaration: ast.Fairness): void {
    this.requireMoves('This constraint reads moves', declaration.value);
    this.constants.unroll(declaration.binders, GLOBAL, (environment) => {
      enforceLimit('variables', this.variables.length + 1, this.limits, declaration);
      const name = `met(${memberName(declaration.name, declaration.binders, environment)})`;
      this.variables.push({ name, declaration, environment, low: 0, high: 1 });
    });
  }

  /** Refuses a form that speaks of moves, if some state has none. */
  requireMoves(claim: string, place: SyntaxPlace): void {
    if (!this.forcedState) return;
    const message = `${claim}, but ${quote(this.forcedState.name)} is given by \`forces\`, so no move is played there. Give that state rows.`;
    refuse('unsupported', message, place);
  }

  agentsOf(declaration: ast.Agent): Family<AgentInstance> {
    return this.agentFamilies.get(declaration)!;
  }

  variablesOf(declaration: ast.Variable, agent: AgentInstance | undefined): Family<number> {
    return this.globalVariables.get(declaration) ?? agent!.variables.get(declaration)!;
  }

  tableOf(declaration: ast.Constant): Family<number> {
    return this.tables.get(declaration)!;
  }

  /** `constants` is the lowering that bound the environment's parameters, if it has any. */
  coalition(members: readonly ast.Member[], environment: Environment, constants: Lowering = this.constants): Coalition {
    const valueOf = (bound: ast.Expression): number => constants.constant(bound, environment);
    const agents = members.flatMap((member) => {
      const declared = resolve(member) as ast.Agent | ast.NamedCoalition;
      if (declared.$type === 'NamedCoalition') return this.coalitions.get(declared)!;
      return membersInSlices(this.agentsOf(declared), member, valueOf).map((agent) => agent.index);
    });
    return [...new Set(agents)].sort((a, b) => a - b);
  }

  private unrollAgent(declaration: ast.Agent): Family<AgentInstance> {
    const instantiate = (indexes: Environment): AgentInstance => {
      const name = memberName(declaration.name, declaration.binders, indexes);
      const agent = {
        declaration,
        name,
        index: -1,
        environment: indexes,
        moves: new Map(),
        moveCount: 0,
        variables: new Map(),
      };
      agent.environment = { ...indexes, agent };
      return agent;
    };
    return this.constants.unroll(declaration.binders, GLOBAL, instantiate, 'agents');
  }

  private addAgent(agent: AgentInstance): void {
    agent.index = this.agents.push(agent) - 1;
    enforceLimit('agents', this.agents.length, this.limits, partOf(agent.declaration));
    const moves: Instance<ast.Move>[] = [];
    for (const member of agent.declaration.members) {
      if (member.$type === 'Variable') agent.variables.set(member, this.addVariables(member, agent.environment));
      for (const declaration of member.$type === 'MoveList' ? member.moves : []) {
        const add = (environment: Environment): number => {
          enforceLimit('moves', ++this.moveCount, this.limits, declaration);
          return (
            moves.push({
              name: memberName(declaration.name, declaration.binders, environment, '()'),
              declaration,
              environment,
            }) - 1
          );
        };
        agent.moves.set(declaration, this.constants.unroll(declaration.binders, agent.environment, add, 'moves'));
      }
    }
    agent.moveCount = moves.length;
    this.moves.set(agent, moves);
  }

  private addVariables(declaration: ast.Variable, outer: Environment): Family<number> {
    return this.constants.unroll(declaration.binders, outer, (environment) => {
      enforceLimit('variables', this.variables.length + 1, this.limits, declaration);
      const name =
        (outer.agent ? `${outer.agent.name}.` : '') + memberName(declaration.name, declaration.binders, environment);
      const { low, high } = this.constants.range(declaration.domain, environment);
      if (low > high)
        refuse('out-of-range', `${quote(name)} can have no value, since ${low}..${high} is empty.`, declaration.domain);
      return this.variables.push({ name, declaration, environment, low, high }) - 1;
    });
  }
}
