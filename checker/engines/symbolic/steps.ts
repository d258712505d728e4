import { threshold } from '../../base/thresholds.js';
import { AdaptiveProduct } from '../../bdd/adaptive-product.js';
import { measure } from '../../bdd/inspect.js';
import { not } from '../../bdd/manager.js';
import { type Bdd, TRUE } from '../../bdd/node-table.js';
import { Conjunction, type Product } from '../../bdd/product.js';
import type { Coalition } from '../../model/system.js';
import { Circuits } from './circuits.js';
import { controlledBy } from './control.js';
import type { BitEncoding } from './encoding.js';
import type { SymbolicRules } from './rules.js';

/**
 * The opponents' replies are quantified out of the relation beforehand. A benchmark turns that off to see what it is
 * worth.
 */
const HIDES_REPLIES = threshold('noHiding', { usual: 1, forced: 0 });

/** A step as a coalition sees it, from the next state backwards. */
interface Effectivity {
  /** This quantifies out the replies, and all of the next state that the coalition does not decide alone. */
  replies: AdaptiveProduct;
  /** This quantifies out the rest of the next state, and the coalition's own moves. */
  ownMoves: Product;
}

/** The one-step operators on sets of states. Each relation is prepared when first needed, and kept for all properties. */
export class SymbolicSteps {
  /** This is set once all states are known. From then on, results mean nothing outside them. */
  private reachable: Bdd | undefined;
  private forwards: AdaptiveProduct | undefined;
  private anyStep: Conjunction | undefined;
  private readonly products = new Map<string, Product>();
  private readonly effectivities = new Map<string, Effectivity>();
  private readonly holder = (): Bdd[] => {
    const stages = [...this.effectivities.values()].flatMap(({ replies, ownMoves }) => [replies, ownMoves]);
    const prepared = [...this.products.values(), ...stages, this.anyStep, this.forwards];
    return [...this.rules.protocols, ...prepared.flatMap((each) => each?.roots ?? [])];
  };

  constructor(
    private readonly encoding: BitEncoding,
    private readonly rules: SymbolicRules,
  ) {
    encoding.bdd.holders.add(this.holder);
  }

  release(): void {
    this.encoding.bdd.holders.delete(this.holder);
  }

  narrowTo(reachable: Bdd): void {
    this.reachable = reachable;
    this.forwards = undefined;
    this.products.clear();
    this.effectivities.clear();
  }

  successors(states: Bdd): Bdd {
    const { bdd, system, stateBits } = this.encoding;
    this.forwards ??= this.image(this.relationOfAnyStep(), [...system.agents.keys()], stateBits, stateBits);
    return bdd.shift(this.forwards.of(states), -1);
  }

  predecessors(states: Bdd): Bdd {
    return this.effectivity([]).replies.of(this.encoding.bdd.shift(states, 1));
  }

  /** The states in which the coalition has a joint move that no reply turns into a step to `unwanted`. */
  avoids(coalition: Coalition, unwanted: Bdd): Bdd {
    const { replies, ownMoves } = this.effectivity(coalition);
    const { bdd } = this.encoding;
    // No step leads out of the reachable states, so the set may be whatever is simplest there.
    const simplest = bdd.restrict(unwanted, this.reachable ?? TRUE);
    return ownMoves.of(not(replies.of(bdd.shift(simplest, 1))));
  }

  /** The states in which one move of an agent is admissible, and no reply turns it into a step to `unwanted`. */
  avoidsWith(agent: number, move: number, unwanted: Bdd): Bdd {
    const { bdd, system, moveBits, nextBits } = this.encoding;
    const others = [...system.agents.keys()].filter((each) => each !== agent);
    const plan = (): Product =>
      this.hiding(others, [...this.rules.outcome, ...this.rules.protocols]).product(
        [...nextBits, ...moveBits.flat()],
        [...nextBits, ...moveBits[agent]],
      );
    const plays = this.encoding.spells(moveBits[agent], move);
    const risks = this.product(`risks ${agent}`, plan).of(bdd.and(plays, bdd.shift(unwanted, 1)));
    const canReply = others.map((other) => this.forSomeMove([other], TRUE));
    return bdd.all([this.forSomeMove([agent], plays), ...canReply, not(risks)]);
  }

  /** Quantifies out the moves of some agents, counting only the admissible ones. */
  forSomeMove(agents: Coalition, f: Bdd): Bdd {
    const { bdd, moveBits } = this.encoding;
    const plan = (): Product =>
      Conjunction.of(
        bdd,
        agents.map((agent) => this.rules.protocols[agent]),
      ).product(agents.flatMap((agent) => moveBits[agent]));
    return this.product(`moves ${agents.join()}`, plan).of(f);
  }

  /** The valuations that the agents together cannot tell from one of `states`. */
  lookingLike(agents: Coalition, states: Bdd): Bdd {
    const { encoding } = this;
    const { bdd, system, variableBits } = encoding;
    const observed = [...new Set(agents.flatMap((agent) => system.agents[agent].observes ?? []))];
    const plain = observed.map((id) => system.expressions[id]).filter(({ operator }) => operator === 'variable');
    if (plain.length === observed.length) {
      const seen = new Set(plain.map(({ value }) => value));
      return bdd.exists(states, bdd.cube(variableBits.filter((_, variable) => !seen.has(variable)).flat()));
    }
    const plan = (): Product =>
      Circuits.with(encoding, system.expressions, (circuits) => {
        const agrees = observed.map((id) => {
          const { value, fails } = circuits.of(id);
          const view = [fails, ...value.map((bit) => bdd.and(bit, not(fails)))];
          return circuits.arithmetic.equal(
            view,
            view.map((bit) => bdd.shift(bit, 1)),
          );
        });
        return Conjunction.of(bdd, agrees).product(encoding.nextBits);
      });
    return this.product(`view ${agents.join()}`, plan).of(bdd.shift(states, 1));
  }

  private effectivity(coalition: Coalition): Effectivity {
    const key = coalition.join();
    if (!this.effectivities.has(key))
      this.encoding.bdd.withoutTemporaries(() => this.effectivities.set(key, this.plan(coalition)));
    return this.effectivities.get(key) as Effectivity;
  }

  /**
   * Where the coalition's move alone fixes part of the next state, "for all outcomes" and "for some" say the same. That
   * part is left for last, where each member's move can go as soon as its own variables have. Without this, every step
   * would carry all joint moves at once.
   */
  private plan(coalition: Coalition): Effectivity {
    const { encoding, rules, reachable } = this;
    const { bdd, system, moveBits } = encoding;
    const protocolsOf = (agents: Coalition): Bdd[] => agents.map((agent) => rules.protocols[agent]);
    const others = [...system.agents.keys()].filter((agent) => !coalition.includes(agent));
    const controlled = controlledBy(coalition, encoding, rules, reachable ?? TRUE);
    const open = rules.outcome.filter((part) => !controlled.parts.includes(part));
    const read = new Set(open.flatMap((part) => [...measure(bdd, part).support]));
    const involved = coalition.filter((agent) => moveBits[agent].some((bit) => read.has(bit)));
    const uninvolved = coalition.filter((agent) => !involved.includes(agent));

    const openRelation =
      coalition.length === 0
        ? this.relationOfAnyStep()
        : this.hiding(others, [...open, ...protocolsOf([...others, ...involved])]);
    // In a dead end, only the empty coalition enforces anything.
    const canReply = coalition.length === 0 ? [] : others.map((agent) => this.forSomeMove([agent], TRUE));
    const ownRelation = this.hiding(uninvolved, [...controlled.parts, ...protocolsOf(coalition), ...canReply]);
    const openBits = encoding.nextBits.filter((bit) => !controlled.nextBits.includes(bit));
    const ownBits = [...controlled.nextBits, ...coalition.flatMap((agent) => moveBits[agent])];
    return {
      replies: this.image(openRelation, others, openBits, encoding.nextBits),
      ownMoves: ownRelation.product(ownBits, [...controlled.nextBits, ...read]),
    };
  }

  /**
   * Plans an image of sets over the `given` bits, which quantifies out some agents' moves and some `bits`. Its
   * alternative is the relation in one piece, for the reachable states if they are known: the rules are often most
   * intricate where play never gets.
   */
  private image(relation: Conjunction, agents: Coalition, bits: number[], given: number[]): AdaptiveProduct {
    const { reachable = TRUE } = this;
    const { bdd, moveBits, stateBits } = this.encoding;
    const moves = agents.flatMap((agent) => moveBits[agent]);
    const inParts = relation.product([...bits, ...moves], given);
    const build = (): Product =>
      Conjunction.of(bdd, [relation.product(moves, stateBits).of(reachable)]).product(bits, given);
    return new AdaptiveProduct(bdd, inParts, HIDES_REPLIES.value ? { build, ingredients: relation.roots } : undefined);
  }

  private relationOfAnyStep(): Conjunction {
    const { system } = this.encoding;
    const { outcome, protocols } = this.rules;
    return (this.anyStep ??= this.hiding([...system.agents.keys()], [...outcome, ...protocols]));
  }

  /** Quantifies the agents' moves out once and for all, as far as that is affordable. */
  private hiding(agents: Coalition, parts: Bdd[]): Conjunction {
    const { bdd, moveBits } = this.encoding;
    const relation = Conjunction.of(bdd, parts);
    const moves = agents.map((agent) => moveBits[agent]).filter((bits) => bits.length > 0);
    return HIDES_REPLIES.value
      ? relation.hiding(moves.sort((a, b) => bdd.levelOf[b[0]] - bdd.levelOf[a[0]]))
      : relation;
  }

  private product(key: string, plan: () => Product): Product {
    if (!this.products.has(key)) this.encoding.bdd.withoutTemporaries(() => this.products.set(key, plan()));
    return this.products.get(key) as Product;
  }
}
