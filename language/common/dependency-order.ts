/**
 * Orders items so that each comes after those it uses, without recursion. `onCycle` gets each use that closes a cycle,
 * and the path that leads from the used item to its user.
 */
export function dependencyOrder<Item, Use extends { used: Item }>(
  items: Iterable<Item>,
  usesOf: (item: Item) => readonly Use[],
  onCycle: (use: Use, path: Item[]) => void,
): Item[] {
  const finished = new Set<Item>();
  const depths = new Map<Item, number>();
  const inCycle = new Set<Item>();
  const path: { item: Item; uses: Iterator<Use> }[] = [];
  const enter = (item: Item): void => {
    depths.set(item, path.length);
    path.push({ item, uses: usesOf(item).values() });
  };

  for (const root of items) {
    if (!depths.has(root)) enter(root);
    while (path.length > 0) {
      const { item, uses } = path.at(-1)!;
      const { done, value: use } = uses.next();
      if (done) {
        finished.add(item);
        path.pop();
      } else if (!depths.has(use.used)) {
        enter(use.used);
      } else if (!finished.has(use.used) && !inCycle.has(use.used) && !inCycle.has(item)) {
        const cycle = path.slice(depths.get(use.used)).map((step) => step.item);
        for (const member of cycle) inCycle.add(member);
        onCycle(use, cycle);
      }
    }
  }
  return [...finished];
}
