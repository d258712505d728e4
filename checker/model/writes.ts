// Turns the effects of moves inside out, into one update for each variable.
import type { Origin } from '../base/problem.js';
import type { Bounds } from './bounds.js';
import { ExpressionBuilder } from './expression-builder.js';
import type { Expression, ExpressionId } from './expression.js';
import type { System, Update, UpdateDynamics, Write } from './system.js';

/** Gives some variable a value in the steps where `when` holds. */
export interface VariableWriter {
  when: ExpressionId;
  value: ExpressionId;
  origin: Origin;
}

/** Collects the writers of each variable, and makes updates of them. */
export class Writers {
  private readonly byVariable = new Map<number, VariableWriter[]>();

  constructor(private readonly builder: ExpressionBuilder) {}

  has(variable: number): boolean {
    return this.byVariable.has(variable);
  }

  add(variable: number, writer: VariableWriter): void {
    if (!this.byVariable.get(variable)?.push(writer)) this.byVariable.set(variable, [writer]);
  }

  /** Adds a writer to each variable that the target may be, and returns how many those are. */
  spread({ when, target, value, origin }: VariableWriter & Pick<Write, 'target'>): number {
    const { builder } = this;
    const variables = candidates(builder.expressions, target);
    // A target that is never a variable must still fail, and can in any update.
    for (const variable of variables.length > 0 ? variables : [0]) {
      const isHit = builder.compare('==', target, builder.constant(variable));
      this.add(variable, { when: builder.and([when, isHit]), value, origin });
    }
    return variables.length;
  }

  /** `updates` give the values in the steps in which nothing is written. The results fail where writers disagree. */
  over(updates: readonly Update[], variables: readonly Bounds[]): Update[] {
    const { builder } = this;
    const merged = new Map(updates.map((update) => [update.variable, update]));
    for (const [variable, writers] of this.byVariable) {
      const unwritten = merged.get(variable);
      const origin = unwritten?.origin ?? writers[0].origin;
      const first = writers.reduceRight(
        (otherwise, { when, value }) => builder.conditional(when, value, otherwise),
        unwritten?.value ?? builder.variable(variable, variables[variable]),
      );
      const isSafe = writers.every(
        ({ when, value }) => value === writers[0].value && !builder.expressions[when].fallible,
      );
      const agreements = (isSafe ? [] : writers.slice(1)).map(({ when, value }) =>
        builder.or([builder.not(when), builder.compare('==', value, first)]),
      );
      const value = isSafe
        ? first
        : builder.conditional(
            builder.and(agreements),
            first,
            builder.fail({ message: 'Two effects disagree', origin }),
          );
      merged.set(variable, { variable, value, origin });
    }
    return [...merged.values()];
  }
}

/** The writes that an engine has to carry out besides the updates. */
export function separateWrites({ writes = [] }: UpdateDynamics): Write[] {
  return writes.filter(({ isInUpdates }) => !isInUpdates);
}

/** The same system with all its writes in the updates, for an engine that takes all states at once. */
export function withWritesInUpdates(system: System): System {
  const { dynamics } = system;
  if (dynamics.kind !== 'updates' || separateWrites(dynamics).length === 0) return system;
  const builder = ExpressionBuilder.extending(system.expressions);
  const writers = new Writers(builder);
  for (const write of separateWrites(dynamics)) writers.spread(write);
  const updates = writers.over(dynamics.updates, system.variables);
  const writes = dynamics.writes?.map((write) => ({ ...write, isInUpdates: true }));
  return { ...system, expressions: builder.expressions, dynamics: { ...dynamics, updates, writes } };
}

/** The variables that a write's target may be. */
export function candidates(expressions: readonly Expression[], target: ExpressionId): number[] {
  const reached = new Set([target]);
  for (const id of reached) for (const option of expressions[id].operands.slice(1)) reached.add(option);
  return [...reached]
    .map((id) => expressions[id])
    .filter(({ operator }) => operator === 'constant')
    .map(({ value }) => value);
}
