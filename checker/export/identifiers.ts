const IDENTIFIER = /^(?![μµν])[\p{L}_][\p{L}\p{M}\p{N}_]*$/u;

/** The words of the `.amc` language. Checker code knows no language, so its caller supplies them. */
export interface Keywords {
  /** These words are never a name. */
  reserved: ReadonlySet<string>;
  /** These words are a name in most places but not in all, so they are best avoided. */
  contextual: ReadonlySet<string>;
}

/** Hands out distinct `.amc` names, each as close to the one wished for as it can be. */
export class Identifiers {
  private readonly taken = new Set<string>();
  private readonly lastSuffix = new Map<string, number>();

  constructor(private readonly keywords: Keywords) {}

  /** Sets aside a name that has to stay as it is. Returns whether it is a valid name. */
  keep(name: string): boolean {
    this.taken.add(name);
    return IDENTIFIER.test(name) && !this.keywords.reserved.has(name);
  }

  /** `knight[2]` becomes `knight_2`. */
  fresh(wish: string): string {
    const { reserved, contextual } = this.keywords;
    const plain = wish
      .normalize()
      .replace(/\]$/, '')
      .replace(/[^\p{L}\p{M}\p{N}_]+/gu, '_');
    const stem = IDENTIFIER.test(plain) ? plain : `_${plain}`;
    let [name, suffix] = [stem, this.lastSuffix.get(stem) ?? 1];
    while (this.taken.has(name) || reserved.has(name) || contextual.has(name)) name = `${stem}_${++suffix}`;
    if (suffix > 1) this.lastSuffix.set(stem, suffix);
    this.taken.add(name);
    return name;
  }
}

/** Ends a line with the original of something that had to be renamed. */
export function noteIfRenamed(name: string, original: string): string {
  return name === original ? '' : ` // ${original.replace(/\s+/g, ' ')}`;
}
