// What the explorer can know without asking the checker.
import { present } from '../../checker/base/presenter.js';
import { abridge, grouped } from '../../checker/base/wording.js';
import { describeStructure } from '../../checker/logic/structure.js';
import { isAbility, isQuantifier } from '../../checker/model/formula-kinds.js';
import {
  type Formula,
  isNumber,
  measureIn,
  type Query,
  underWith,
  valuedOperands,
} from '../../checker/model/formula.js';
import type { PropertyDeclaration } from '../../language/source.js';
import type { Results } from '../results/results.js';
import { describeStatus, labelOf } from '../views/wording.js';
import type { Outline, FormulaPart, DeclarationStatus, NamedProfile, PropertyMember } from './protocol.js';

const MAX_PARTS = 500;
const MAX_PROFILES = 200;
const STRATEGIES_NAMED = 4;

/**
 * Each store gets a revision of its own. A document's version will not do: it starts again when the file is reopened,
 * and stays when the limits change.
 */
const revisions = new WeakMap<Results, string>();

export function revisionOf(results: Results): string {
  const revision = revisions.get(results) ?? crypto.randomUUID();
  revisions.set(results, revision);
  return revision;
}

export function outlineOf(results: Results, takesStrategies: boolean): Outline {
  const { model, declarations } = results.loaded;
  return {
    revision: revisionOf(results),
    agents: model?.system.agents.map(({ name }) => name) ?? [],
    takesStrategies,
    profiles: model ? profilesOf(model.query) : [],
    chance: model?.system.agents.flatMap(({ name, isChance }) => (isChance ? name : [])) ?? [],
    declarations: declarations.map((declaration) => ({
      name: declaration.name,
      formula: declaration.caption?.formula,
      label: labelOf(declaration),
      members: declaration.members.flatMap((property) => {
        const member = model?.query.properties[property];
        if (!member) return [];
        const [{ name, formula, origin }, { formulas }] = [member, model.query];
        return {
          name,
          property,
          formula,
          origin,
          account: accountFor(formulas, formula),
          isAbility: isAbility(formulas[underWith(formulas, formula)]),
        };
      }),
    })),
  };
}

function profilesOf({ strategies = [], formulas, properties }: Query): NamedProfile[] {
  const listed = properties.flatMap(({ formula }) => {
    const inner = formulas[underWith(formulas, formula)];
    return isQuantifier(inner) && inner.profile ? [inner.profile] : [];
  });
  const distinct = new Map([...listed, ...strategies.map((_, index) => [index])].map((each) => [each.join(), each]));
  return [...distinct.values()].slice(0, MAX_PROFILES).map((profile) => ({
    name: abridge(
      profile.map((index) => strategies[index].name),
      STRATEGIES_NAMED,
    ),
    profile,
  }));
}

function accountFor(formulas: Formula[], formula: number): PropertyMember['account'] {
  if (measureIn(formulas, formula) !== undefined) return 'attainment';
  return isNumber(formulas, formula) ? 'calculation' : 'summary';
}

export function declarationStatusOf(results: Results, declaration: PropertyDeclaration): DeclarationStatus {
  const status = results.statusOf(declaration);
  const verdicts = results.verdictsOf(declaration).map(({ property, name, result }) => {
    const { word, mark, isPassed, sentence } = present(result, grouped);
    return { property, word, mark, isPassed, text: `${name} ${sentence}` };
  });
  return { kind: status.kind, text: describeStatus(status), verdicts };
}

export function partsOf({ formulas }: Query, root: number): FormulaPart[] {
  const parts: FormulaPart[] = [];
  const pending = [{ formula: root, depth: 0 }];
  for (let next = pending.pop(); next && parts.length < MAX_PARTS; next = pending.pop()) {
    const formula = formulas[next.formula];
    const coalition = isQuantifier(formula) || formula.kind === 'measure' ? formula.coalition : undefined;
    const inner = formulas[underWith(formulas, next.formula)];
    const measure = inner.kind === 'measure' ? inner.measure : inner.kind === 'calculation' ? inner.kind : undefined;
    // A path formula has no value in a state, so its state subformulas take its place.
    const { isPath } = describeStructure(formulas)[next.formula];
    if (!isPath) parts.push({ ...next, text: formula.text, origin: formula.origin, coalition, measure });
    for (const operand of valuedOperands(formulas, next.formula).reverse())
      pending.push({ formula: operand, depth: next.depth + Number(!isPath) });
  }
  return parts;
}
