// The next value of each variable, from the branches that the modules take.
import { contains } from '../../../checker/model/bounds.js';
import type { ExpressionId } from '../../../checker/model/expression.js';
import type { Update, Write } from '../../../checker/model/system.js';
import { LONGEST_TEXT } from '../../common/formula-builder.js';
import { partOf, textOf } from '../../common/origins.js';
import { refuse } from '../../common/problems.js';
import { quote } from '../../common/wording.js';
import type * as ast from '../generated/ast.js';
import { type ModuleInstance, namerOf, nameUsedBy, type VariableInstance } from '../names.js';
import { type Command, groupedBy, type Modules } from './commands.js';
import type { ExpressionLowering } from './expressions.js';

interface Assignment {
  node: ast.Assignment;
  command: Command;
  /** The number of its branch within the module. */
  branch: number;
}

export class Updates {
  /** These lead the error of an update back to the assignment that is to blame. */
  readonly writes: Write[] = [];
  /** The checks that no two modules assign one global variable in a step. */
  readonly checks: ExpressionId[] = [];
  private readonly assignments: Map<VariableInstance, Assignment[]>;
  /** A variable whose next value is being lowered has none yet. */
  private readonly nextValues = new Map<VariableInstance, ExpressionId | undefined>();

  constructor(
    private readonly modules: Modules,
    private readonly branchesTaken: ReadonlyMap<ModuleInstance, ExpressionId>,
    private readonly lowering: ExpressionLowering,
  ) {
    const all = [...modules.values()].flatMap((commands) =>
      commands
        .flatMap((command) => command.branches.map(({ node }) => ({ command, nodes: node.assignments })))
        .flatMap(({ command, nodes }, at) => nodes.map((node): Assignment => ({ node, command, branch: at + 1 }))),
    );
    this.assignments = groupedBy(all, ({ node, command }) => this.variableOf(node, command.module));
  }

  of(variable: VariableInstance): Update {
    const { lowering } = this;
    const origin = lowering.setting.origins.of(partOf(namerOf(variable)));
    return { variable: lowering.indexOf(variable), value: this.nextValue(variable), origin };
  }

  /** The value of `x'` on the right side of an assignment. */
  read(node: ast.NextValue, module: ModuleInstance | undefined): ExpressionId {
    const variable = this.variableOf(node, module);
    if (this.nextValues.has(variable) && this.nextValues.get(variable) === undefined)
      refuse(
        'unsupported',
        `A next value that can depend on itself, as that of ${quote(variable.name)} does, is not supported.`,
        node,
      );
    return this.nextValue(variable);
  }

  private variableOf(node: ast.Assignment | ast.NextValue, module: ModuleInstance | undefined): VariableInstance {
    return this.lowering.setting.names.meaningOf(nameUsedBy(node), module) as VariableInstance;
  }

  private nextValue(variable: VariableInstance): ExpressionId {
    if (!this.nextValues.has(variable)) {
      this.nextValues.set(variable, undefined);
      this.nextValues.set(variable, this.lower(variable));
    }
    return this.nextValues.get(variable)!;
  }

  private lower(variable: VariableInstance): ExpressionId {
    const { graph, setting } = this.lowering;
    const old = this.lowering.variable(variable);
    const assignments = this.assignments.get(variable) ?? [];
    const cases = [...groupedBy(assignments, ({ command }) => command.module)].map(([module, own]) => {
      const count = this.modules.get(module)!.reduce((total, { branches }) => total + branches.length, 1);
      const [values, assigns] = [new Array<ExpressionId>(count).fill(old), new Array<boolean>(count).fill(false)];
      for (const assignment of own) {
        values[assignment.branch] = this.valueOf(assignment, variable);
        assigns[assignment.branch] = true;
      }
      const taken = this.branchesTaken.get(module)!;
      return [graph.lookUp(taken, assigns), graph.pick(taken, values)] as [ExpressionId, ExpressionId];
    });
    if (cases.length > 1) {
      const isShared = graph.several(cases.map(([assigns]) => assigns));
      const origin = setting.origins.of(partOf(variable.declaration));
      this.checks.push(graph.forbid(isShared, `Several modules assign '${variable.name}' in one step`, origin));
    }
    return graph.firstOf(cases.slice(0, -1), cases.at(-1)?.[1] ?? old);
  }

  private valueOf({ node, command: { module }, branch }: Assignment, variable: VariableInstance): ExpressionId {
    const { lowering } = this;
    const { graph, setting } = lowering;
    const value = lowering.integer(node.value, module);
    if (!contains(graph.expressions[lowering.variable(variable)], graph.expressions[value])) {
      this.writes.push({
        agent: 0,
        when: graph.is(this.branchesTaken.get(module)!, branch),
        target: graph.constant(lowering.indexOf(variable)),
        value,
        isInUpdates: true,
        text: textOf(node, node, LONGEST_TEXT),
        origin: setting.origins.of(node),
      });
    }
    return value;
  }
}
