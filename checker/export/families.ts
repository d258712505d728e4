// The checker knows only the members of a family of properties, each with a formula of its own. This file writes the
// family's declaration again.
import type { IndexValue, Property } from '../model/formula.js';
import { type Identifiers, noteIfRenamed } from './identifiers.js';

interface FamilyMember {
  property: Property;
  indexes: IndexValue[];
}

export class PropertyWriter {
  private readonly families = new Map<string, FamilyMember[]>();
  private readonly names = new Map<string, string>();
  /** The enums that are declared for indexes, by each of their values. */
  private readonly enums = new Map<IndexValue, { name: string; values: Set<IndexValue> }>();
  private readonly binders: string[] = [];

  /** This must come before any other use of `identifiers`, since the names of properties have to stay as they are. */
  constructor(
    properties: readonly Property[],
    private readonly identifiers: Identifiers,
  ) {
    for (const property of properties) {
      const { family, indexes = [] } = property;
      const members = this.families.get(family) ?? [];
      members.push({ property, indexes });
      this.families.set(family, members);
      if (identifiers.keep(family)) this.names.set(family, family);
      for (const index of indexes) if (typeof index === 'string') identifiers.keep(index);
    }
    for (const members of this.families.values()) {
      members[0].indexes.forEach((first, position) => {
        if (typeof first !== 'string') return;
        const values = members.map(({ indexes }) => indexes[position]);
        const known = values.map((value) => this.enums.get(value)).find(Boolean);
        const enumeration = known ?? { name: identifiers.fresh('Index'), values: new Set<IndexValue>() };
        for (const value of values) this.enums.set(value, enumeration);
        for (const value of values) enumeration.values.add(value);
      });
    }
  }

  /** `formulaOf` must put brackets round anything looser than a disjunction when `asOperand`. */
  *lines(formulaOf: (property: Property, asOperand: boolean) => string): Generator<string> {
    for (const { name, values } of new Set(this.enums.values())) yield `enum ${name} { ${[...values].join(', ')} }`;
    for (const [family, members] of this.families) {
      const [{ property, indexes }] = members;
      const name = this.names.get(family) ?? this.identifiers.fresh(`property_${family}`);
      const head = `${property.isAssertion ? 'assert' : 'property'} ${name}`;
      if (indexes.length === 0) {
        yield `${head} = ${formulaOf(property, false)}${noteIfRenamed(name, family)}`;
        continue;
      }
      const binders = indexes.map((_, position) => `${this.binder(position)} in ${this.domain(members, position)}`);
      yield `${head}[${binders.join(', ')}] =`;
      yield `    ${this.cases(members, 0, formulaOf)}`;
    }
  }

  private binder(position: number): string {
    return (this.binders[position] ??= this.identifiers.fresh('ijk'[position] ?? 'index'));
  }

  private matches(indexes: IndexValue[]): string {
    return indexes.map((value, position) => `${this.binder(position)} == ${value}`).join(' & ');
  }

  /** A range may depend on the indexes before it, as in `[i in 1..N, j in i + 1..N]`. */
  private domain(members: FamilyMember[], position: number): string {
    const first = members[0].indexes[position];
    if (typeof first !== 'number') return this.enums.get(first)?.name ?? 'bool';
    const ranges = new Map<string, [number, number]>();
    const values = members.map(({ indexes }) => Number(indexes[position]));
    members.forEach(({ indexes }, member) => {
      const before = this.matches(indexes.slice(0, position));
      ranges.set(before, [ranges.get(before)?.[0] ?? values[member], values[member]]);
    });
    if (position === 0 || this.isRectangular(members)) {
      return `${values.reduce((a, b) => Math.min(a, b))}..${values.reduce((a, b) => Math.max(a, b))}`;
    }
    const bound = (side: number): string =>
      `(${[...ranges].map(([before, range]) => `if ${before} then ${range[side]} else `).join('')}${1 - side})`;
    return `${bound(0)}..${bound(1)}`;
  }

  private isRectangular(members: FamilyMember[]): boolean {
    const sizes = members[0].indexes.map((first, position) => {
      if (typeof first !== 'number') return this.enums.get(first)?.values.size ?? 2;
      const values = members.map(({ indexes }) => Number(indexes[position])).sort((a, b) => a - b);
      return values[values.length - 1] - values[0] + 1;
    });
    return sizes.reduce((product, size) => product * size) === members.length;
  }

  /**
   * Writes an implication for each value of an index. Long ranges are halved, or unrolling would take quadratic space.
   */
  private cases(
    members: FamilyMember[],
    position: number,
    formulaOf: (property: Property, asOperand: boolean) => string,
  ): string {
    if (position === members[0].indexes.length) return formulaOf(members[0].property, true);
    const binder = this.binder(position);
    const values = [...new Set(members.map(({ indexes }) => indexes[position]))];
    const branch = (guard: string, test: (value: IndexValue) => boolean, from: number): string => {
      const chosen = members.filter(({ indexes }) => test(indexes[position]));
      return `(${binder} ${guard} -> ${this.cases(chosen, from, formulaOf)})`;
    };
    const middle = Number(values[values.length >> 1]);
    const branches =
      values.length > 8 && typeof values[0] === 'number'
        ? [
            branch(`< ${middle}`, (value) => Number(value) < middle, position),
            branch(`>= ${middle}`, (value) => Number(value) >= middle, position),
          ]
        : values.map((each) => branch(`== ${each}`, (value) => value === each, position + 1));
    return branches.join('\n  & ');
  }
}
