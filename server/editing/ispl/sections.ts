// The sections of an ISPL file, found from its words alone, so that a half-typed statement hides none.

export const COMMENTS = /[-‐‑−]{2}.*/g;

const HEADINGS =
  /[-‐‑−]{2}.*|(?<![\p{IDC}.])(end\s+)?(Agent|Obsvars|Vars|RedStates|Protocol|Evolution|Evaluation|InitStates|Groups|Fairness|Formulae)(?!\p{IDC})/gu;

export interface IsplSection {
  keyword: string;
  /** The offsets of its keyword and, if it has one, of its `end`. */
  start: number;
  end?: number;
}

/** Lists the sections in the order in which they start. */
export function sectionsOf(text: string): IsplSection[] {
  const sections: IsplSection[] = [];
  const latest = new Map<string, IsplSection>();
  for (const { 1: closes, 2: keyword, index } of text.matchAll(HEADINGS)) {
    if (!keyword) continue;
    const section = closes ? latest.get(keyword) : { keyword, start: index };
    if (!section) continue;
    if (closes) section.end ??= index;
    else sections.push(section);
    latest.set(keyword, section);
  }
  return sections;
}
