// Which kind of model a file holds. The kinds that the checker has no semantics for are refused here.
import { refuse } from '../common/problems.js';
import { quote } from '../common/wording.js';
import type * as ast from './generated/ast.js';
import type { PrismNames } from './names.js';

export type ModelKind = 'dtmc' | 'mdp' | 'smg' | 'csg';

const KINDS: Record<ast.ModelType['keyword'], ModelKind | { feature: string }> = {
  dtmc: 'dtmc',
  probabilistic: 'dtmc',
  mdp: 'mdp',
  nondeterministic: 'mdp',
  smg: 'smg',
  csg: 'csg',
  ctmc: { feature: 'continuous time' },
  stochastic: { feature: 'continuous time' },
  ctmdp: { feature: 'continuous time' },
  pta: { feature: 'clocks' },
  tptg: { feature: 'clocks' },
  popta: { feature: 'clocks and partial observation' },
  pomdp: { feature: 'partial observation' },
  stpg: { feature: 'two unnamed players' },
};

/** A file that does not say is an `smg` if it has players, and else an `mdp`. */
export function modelKindOf(names: PrismNames): ModelKind {
  const [type, another] = names.all('ModelType');
  if (another) refuse('syntax', `The model is already declared to be ${quote(type.keyword)}.`, another);
  if (!type) return names.players.size > 0 ? 'smg' : 'mdp';
  const kind = KINDS[type.keyword];
  if (typeof kind === 'string') return kind;
  const message = `Models with ${kind.feature} (${quote(type.keyword)}) are not supported.`;
  return refuse('unsupported', `${message} The types \`dtmc\`, \`mdp\`, \`smg\` and \`csg\` are.`, type);
}

export function isGame(kind: ModelKind): boolean {
  return kind === 'smg' || kind === 'csg';
}
