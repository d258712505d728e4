// Implications that hold only because their left side never does.
import type { Formula, FormulaId, Query } from '../../model/formula.js';
import type { Profile } from '../../model/written-strategy.js';
import { statesWhereBuilt } from '../property/derived-formulas.js';
import type { StateSet } from '../models/explored-model.js';
import { within } from '../property/optional-work.js';
import type { Summary } from '../questions.js';
import type { SolvedProperty } from '../property/solved-property.js';

/** Each antecedent that speaks of paths takes an automaton of its own. The work is in the budget's units. */
const FOR_PATHS = { searches: 24, work: 2e9 };

/** Where a subformula is asked. */
export interface Occasion {
  /** In the initial states alone, or of the paths from them. */
  isInitial: boolean;
  /** The antecedents round it that speak of the same state or path. */
  assumed: FormulaId[];
  /** The strategies that the paths follow. */
  profile?: Profile;
}

export class Antecedents {
  /** Recognises a false guard such as `i != j` or `i < N`, which only picks members of a family. */
  readonly rulesOutMember: (id: FormulaId) => boolean;
  private searches = 0;

  constructor(private readonly solved: SolvedProperty) {
    this.rulesOutMember = memberGuards(solved.explored.query);
  }

  /** Absent if the antecedent of the implication may hold on that occasion. */
  remarkOn(implication: FormulaId, occasion: Occasion): Summary['remarks'][number] | undefined {
    const { formulas } = this.solved.explored.query;
    const [antecedent, consequent] = formulas[implication].operands;
    const absence = this.absenceOf(antecedent, occasion);
    const { text, origin } = formulas[antecedent];
    if (absence === undefined) return undefined;
    return {
      message: `The antecedent ${text} ${absence}, so ${formulas[consequent].text} is never put to the test.`,
      origin,
    };
  }

  private absenceOf(antecedent: FormulaId, { isInitial, assumed, profile }: Occasion): string | undefined {
    const { solved } = this;
    const [alone, isPath] = [this.possibleIn([antecedent], profile), solved.isPath(antecedent)];
    if (!alone) return undefined;
    const fair = solved.closure.fairness ? 'fair ' : '';
    if (alone.isEmpty()) return isPath ? `holds on no ${fair}path` : `holds in no ${fair}state`;
    const asked = isInitial ? solved.starts : solved.fair;
    if (alone.and(asked).isEmpty())
      return isPath ? `holds on no ${fair}path from an initial state` : `is asked only initially, where it fails`;
    if (
      assumed.length === 0 ||
      !this.possibleIn([...assumed, antecedent], profile)
        ?.and(asked)
        .isEmpty()
    )
      return undefined;
    const others = assumed.map((id) => solved.explored.query.formulas[id].text).join(' and ');
    return `never holds together with ${others}${isInitial ? ' at the start' : ''}`;
  }

  /** The fair states in which all the formulas hold, on one path if they speak of paths. Absent if that is not known. */
  private possibleIn(ids: FormulaId[], profile: Profile | undefined): StateSet | undefined {
    const { solved } = this;
    const paths = ids.filter((id) => solved.isPath(id));
    const sets = ids.filter((id) => !solved.isPath(id)).map((id) => solved.statesIfDefined(id));
    if (paths.length > 0)
      sets.push(this.searches++ < FOR_PATHS.searches ? this.startsOfPath(paths, profile) : undefined);
    return sets.reduce((all, states) => states && all?.and(states), solved.fair);
  }

  private startsOfPath(operands: FormulaId[], profile: Profile | undefined): StateSet | undefined {
    return within(this.solved, FOR_PATHS.work, () =>
      statesWhereBuilt(this.solved, (append) =>
        append({
          kind: 'quantifier',
          modality: 'allow',
          coalition: [],
          profile,
          operands: [append({ kind: 'and', operands })],
        }),
      ),
    );
  }
}

/** Such a guard is constant, and reads only indexes or is true for other members. `x > 9` may be constant too, by the range of `x`, but is none. */
function memberGuards({ formulas, expressions }: Query): (id: FormulaId) => boolean {
  const isAlways = (value: number, { condition }: Formula): boolean =>
    condition !== undefined && expressions[condition].low === value && expressions[condition].high === value;
  const trueForSome = new Set(formulas.filter((formula) => isAlways(1, formula)).map(({ origin }) => origin));
  const isIndexTest = (formula: Formula): boolean =>
    formula.kind === 'atom' ? formula.isIndexTest === true : formula.operands.every((id) => isIndexTest(formulas[id]));
  const rulesOut = (id: FormulaId): boolean => {
    const formula = formulas[id];
    if (formula.kind === 'and') return formula.operands.some(rulesOut);
    return isAlways(0, formula) && (trueForSome.has(formula.origin) || isIndexTest(formula));
  };
  return rulesOut;
}
