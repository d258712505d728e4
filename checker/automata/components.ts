export interface Arc {
  readonly source: number;
  readonly target: number;
}

/**
 * Finds the strongly connected components on `members`, each after those that it leads to. This is Tarjan's algorithm
 * without recursion.
 */
export function components(members: Iterable<number>, successorsOf: (id: number) => readonly number[]): number[][] {
  const unassigned = new Set(members);
  const position = new Map<number, number>();
  const stack: number[] = [];
  const found: number[][] = [];
  const enter = (id: number): { id: number; nextEdge: number; lowest: number } => {
    position.set(id, stack.length);
    return { id, nextEdge: 0, lowest: stack.push(id) - 1 };
  };

  for (const root of unassigned) {
    const path = [enter(root)];
    while (path.length > 0) {
      const visit = path[path.length - 1];
      const successors = successorsOf(visit.id);
      if (visit.nextEdge < successors.length) {
        const successor = successors[visit.nextEdge++];
        if (!unassigned.has(successor)) continue;
        const seenAt = position.get(successor);
        if (seenAt === undefined) path.push(enter(successor));
        else visit.lowest = Math.min(visit.lowest, seenAt);
        continue;
      }
      path.pop();
      if (visit.lowest === position.get(visit.id)) {
        const component = stack.splice(visit.lowest).reverse();
        for (const id of component) unassigned.delete(id);
        found.push(component);
      } else {
        const parent = path[path.length - 1];
        parent.lowest = Math.min(parent.lowest, visit.lowest);
      }
    }
  }
  return found;
}

/** The arcs that lie on cycles, grouped by strongly connected component. */
export function cyclicComponents<Each extends Arc>(arcs: readonly Each[]): Each[][] {
  const targets = new Map<number, number[]>();
  for (const { source, target } of arcs) if (!targets.get(source)?.push(target)) targets.set(source, [target]);
  const componentOf = new Map<number, number[]>();
  for (const component of components(targets.keys(), (source) => targets.get(source)!))
    for (const member of component) componentOf.set(member, component);
  const inside = new Map<number[], Each[]>();
  for (const arc of arcs) {
    const component = componentOf.get(arc.source)!;
    if (component === componentOf.get(arc.target) && !inside.get(component)?.push(arc)) inside.set(component, [arc]);
  }
  return [...inside.values()];
}
