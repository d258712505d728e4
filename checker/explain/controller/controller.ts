import type { Controller } from '../../controllers/controller.js';
import { verifyController } from '../../controllers/verify.js';
import { measureIn } from '../../model/formula.js';
import type { SolvedProperty } from '../property/solved-property.js';
import { abilityOf } from './ability.js';
import { controllerAttaining } from './attaining.js';
import { buildMachines } from './build.js';

const known = new WeakMap<SolvedProperty, Controller>();

/** A verified controller for a property whose outermost quantifier is won, or for a number. Any other property is refused. */
export function controllerFor(solved: SolvedProperty, property: string): Controller {
  const { query, budget } = solved.explored;
  if (!known.has(solved) && measureIn(query.formulas, solved.formula) !== undefined)
    known.set(solved, controllerAttaining(solved, property));
  if (!known.has(solved)) {
    const ability = abilityOf(solved);
    const controller = { property, machines: buildMachines(ability, query.vocabulary, budget) };
    verifyController(controller, ability, ability, budget);
    known.set(solved, controller);
  }
  return known.get(solved) as Controller;
}
