/** Each limit lies well above real use. They keep an oversized input from freezing the editor or exhausting memory. */
const LIMITS = {
  'file-size': { standard: 5_000_000, counts: 'characters in a file' },
  nesting: { standard: 500, counts: 'levels of nesting' },
  'family-size': { standard: 100_000, counts: 'members of a family' },
  agents: { standard: 1_000, counts: 'agents' },
  variables: { standard: 100_000, counts: 'variables' },
  moves: { standard: 100_000, counts: 'moves of all agents together' },
  'expression-size': { standard: 2_000_000, counts: 'terms after unrolling' },
  'formula-size': { standard: 200_000, counts: 'subformulas after unrolling' },
} as const;

/** Nothing that walks a tree would survive more levels of nesting than this, whatever the limit. */
export const MAX_LEVELS = 2000;

export type LimitName = keyof typeof LIMITS;
export type TextLimits = Record<LimitName, number>;

export const DEFAULT_LIMITS: Readonly<TextLimits> = Object.fromEntries(
  Object.entries(LIMITS).map(([name, { standard }]) => [name, standard]),
) as TextLimits;

export function limitMessage(name: LimitName, limits: TextLimits): string {
  return (
    `This goes past the limit of ${limits[name].toLocaleString('en')} ${LIMITS[name].counts}. ` +
    `Raise it with \`--limit ${name}=NUMBER\` or the setting \`amc.limits\`.`
  );
}
