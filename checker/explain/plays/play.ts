import { labelsAmong } from '../../base/state-tables.js';
import { jointMoveText, memoryText, verdictWord } from '../../base/wording.js';
import { type EpistemicNode, isEpistemic, isModal, type NodeId, profileOf } from '../../logic/nodes.js';
import { error, Refusal } from '../../base/problem.js';
import { describeLink } from '../reasons/indistinguishable.js';
import { memoryAt } from '../property/memory.js';
import { movesShown, namedJointMove, namedMoves, namedOptions, numberOfNamed } from '../states/moves.js';
import type { SolvedProperty } from '../property/solved-property.js';
import type { JointMove, Play, PlayChoice } from '../questions.js';
import { shownVariables } from '../states/variables.js';
import { verifiedPlays } from './verified-plays.js';
import { cannotRuleOutText } from '../wording.js';
import type { Plan } from '../../engines/uniform/ability.js';
import type { Coalition } from '../../model/system.js';
import { CoalitionStep, JointMoves } from '../../space/joint-moves.js';
import type { Exchange } from '../../strategies/exchanges.js';
import { unknown } from '../models/explored-query.js';
import { planAt, seeingEverything, type UniformFinding, exchangeUnder } from '../winner/uniform-findings.js';
import { exchangesAt, shownWinner } from './shown-winner.js';

const MAX_INDISTINGUISHABLE_OFFERED = 100;

/** A stretch of play that hands out turns, takes the asker's choices, and ends with a result. */
type Stretch<Result> = Generator<NonNullable<Play['turn']>, Result, PlayChoice>;

/** The model-checking game, with the asker on the losing side. */
export class Match {
  private readonly log: Play['log'] = [];
  private readonly steps: Play['steps'] = [];
  private repeats: number | undefined;
  private node: NodeId;
  /** The step at which play last stood at each position. */
  private readonly stepsTaken = new Map<string, number>();

  constructor(
    private solved: SolvedProperty,
    private state: number,
  ) {
    if (!solved.starts.has(state)) {
      throw new Refusal(
        error(
          'usage',
          `Play starts in ${solved.isFair(state) ? 'an' : 'a fair'} initial state where the property ${verdictWord(solved.holds)}.`,
        ),
      );
    }
    verifiedPlays(solved);
    this.node = solved.root;
    this.goTo(state);
  }

  replay(choices: readonly PlayChoice[]): Play {
    const { explored, holds } = this.solved;
    const game = this.run();
    let step = game.next();
    for (const choice of choices) if (!step.done) step = game.next(choice);
    const { closure } = this.solved;
    const subformula = explored.subformula(closure.sources[this.node].formula);
    const memory = memoryAt(closure, this.node);
    const { log, steps, repeats } = this;
    const extras = { ...(memory && { memory }), ...(repeats !== undefined && { repeats }) };
    const play = { holds, log, steps, state: this.present.state, subformula, ...extras };
    return step.done ? play : { ...play, turn: step.value };
  }

  private *run(): Stretch<void> {
    const { solved } = this;
    const sinceLastStep = new Set<string>();
    let owed: string | undefined;
    for (;;) {
      const node = solved.closure.nodes[this.node];
      const position = `${this.node} ${this.state}`;
      if (solved.isCondition(this.node)) return yield* this.endAtCondition();
      if (sinceLastStep.has(position)) {
        return this.say('rules', 'The formula has come round to itself without a step, which wins for the strategy.');
      }
      sinceLastStep.add(position);
      if (isEpistemic(node)) {
        const other = yield* this.pickIndistinguishable(node);
        if (other !== this.state) this.goTo(other);
        this.node = node.operands[0];
        continue;
      }
      if (!isModal(node)) {
        const end = solved.closure.places.has(this.node)
          ? 'The path can no longer go as you claim'
          : 'The group is empty';
        if (node.operands.length === 0) return this.say('rules', `${end}, so the strategy wins.`);
        this.node = yield* this.pickOperand();
        continue;
      }
      const memory = memoryAt(solved.closure, this.node);
      if (memory) this.present.memory = memory;
      if (memory && memoryText(memory) !== owed) this.say('rules', `The path ${(owed = memoryText(memory))}.`, true);
      sinceLastStep.clear();
      if (!(yield* this.step(position, node.coalition, exchangesAt(solved, this.node, this.state)))) return;
      this.node = node.operands[0];
    }
  }

  /** A uniform quantifier has a game of its own, in which play goes on. Any other such node is a fact. */
  private *endAtCondition(): Stretch<void> {
    const { solved, node, state } = this;
    const plan = planAt(solved, node, state);
    if (plan) return yield* this.playAgainst(plan);
    const isUniform = solved.closure.nodes[node].kind === 'uniform';
    const plain = isUniform ? seeingEverything(solved, solved.closure.sources[node].formula, state) : undefined;
    if (!plain) return this.say('rules', `${this.fact(node)}, so the strategy wins.`);
    const [lostIn] = plain.listedStarts;
    const where = lostIn === state ? '' : `, from a state that a member cannot rule out: ${this.nameOf(lostIn)}`;
    this.say('strategy', `The strategy wins even if you see everything${where}.`);
    verifiedPlays(plain);
    [this.solved, this.node] = [plain, plain.root];
    this.stepsTaken.clear();
    if (lostIn !== state) this.goTo(lostIn);
    yield* this.run();
  }

  private *playAgainst(plan: UniformFinding & Plan): Stretch<void> {
    const { monitor } = plan.ability;
    this.say('rules', 'Each agent of the strategy goes by what it sees.');
    for (let stage = monitor.firstStage; ;) {
      const demand = monitor.demandAt(stage, this.state);
      if (demand.kind !== 'step') return this.say('rules', 'The goal is met, so the strategy wins.');
      const exchange = exchangeUnder(plan, this.state) as Exchange;
      if (!(yield* this.step(`plan ${stage} ${this.state}`, demand.coalition, [exchange]))) return;
      stage = demand.next;
    }
  }

  /** Takes one step of the model. Returns whether there is one. */
  private *step(position: string, coalition: Coalition, exchanges: Exchange[]): Stretch<boolean> {
    this.repeats = this.stepsTaken.get(position);
    if (this.repeats !== undefined)
      this.say('rules', 'You have been here before. Going round for ever wins for the strategy.');
    this.stepsTaken.set(position, this.steps.length - 1);
    const next = this.solved.explored.space.given.has(this.state)
      ? yield* this.stepBySets(exchanges)
      : yield* this.stepByMoves(coalition, exchanges);
    if (next !== undefined) this.goTo(next);
    if (next === undefined) this.say('rules', 'No step is possible here, so the strategy wins.');
    else this.say('rules', `The next state is ${this.nameOf(next)}.`, true);
    return next !== undefined;
  }

  private *pickOperand(): Stretch<NodeId> {
    const { solved } = this;
    const operands = shownWinner(solved).argument.operandsAt(this.node, this.state);
    if (operands.length === 1) {
      const isNews = solved.closure.nodes[this.node].operands.length > 1 && solved.isWhole(this.node);
      if (isNews) this.say('strategy', `The strategy goes on with ${solved.textOf(operands[0])}.`);
      return operands[0];
    }
    // Picking a condition would lose at once, so it is no real option.
    const open = operands.filter((operand) => !solved.isCondition(operand));
    const settled = operands.filter((operand) => solved.isCondition(operand));
    const last = open.length === 0 ? settled.pop() : undefined;
    for (const operand of settled.slice(0, 5)) this.say('rules', `${this.fact(operand)}.`);
    if (open.length <= 1) return last ?? open[0];
    const prompt = solved.holds ? 'Which of these do you say fails?' : 'Which of these do you say holds?';
    const operand = yield* pick(prompt, open, (option) => solved.textOf(option));
    this.say('you', `You go on with ${solved.textOf(operand)}.`);
    return operand;
  }

  private *pickIndistinguishable({ agents }: EpistemicNode): Stretch<number> {
    const { solved, state } = this;
    const link = describeLink(solved.explored, { agents, state });
    const which = agents.length === 0 ? 'of the model' : `that ${cannotRuleOutText(link)}`;
    if (solved.winnerChooses(this.node)) {
      const chosen = shownWinner(solved).argument.lookalikeAt(this.node, state);
      this.say('strategy', `The strategy goes on in a state ${which}: ${this.namesAmong([chosen])(chosen)}.`);
      return chosen;
    }
    // Picking an unfair state would lose at once, so it is offered only for want of another.
    const fair = solved.explored.model.alike(agents, state, solved.fair).filter((other) => solved.isFair(other));
    const offered = fair.length > 0 ? [...fair.subarray(0, MAX_INDISTINGUISHABLE_OFFERED)] : [state];
    const note = offered.length < fair.length ? ` These are the first ${offered.length} of ${fair.length}.` : '';
    const chosen = yield* pick(`Choose a state ${which}.${note}`, offered, this.namesAmong(offered));
    this.say('you', `You go on in ${this.namesAmong(offered)(chosen)}.`);
    return chosen;
  }

  private *stepByMoves(coalition: Coalition, exchanges: Exchange[]): Stretch<number | undefined> {
    const space = this.solved.spaceAt(this.node);
    const step = new CoalitionStep(space, this.state, coalition);
    if (exchanges.length === 0) return undefined;
    if (exchanges[0].against) {
      const jointMove = yield* this.move(step.coalition, 'Choose your moves. The strategy then replies.');
      const { move, targets } = exchanges[jointMove];
      this.announce('strategy', 'The strategy replies', namedMoves(space.system, step.others.agents, move.moves));
      this.record(step.grandMove(jointMove, step.others.numberOf(move.moves) as number));
      return targets[0];
    }
    const [{ move, targets }] = exchanges;
    this.announce('strategy', 'The strategy plays', namedMoves(space.system, coalition, move.moves));
    if (targets.length === 0) return undefined;
    const jointMove = step.coalition.numberOf(move.moves) as number;
    const reply = yield* this.move(step.others, 'Choose your moves.');
    this.record(step.grandMove(jointMove, reply));
    const outcomes = step.outcomes(jointMove, reply);
    return outcomes.length <= 1
      ? outcomes[0]
      : yield* pick('Choose the next state.', outcomes, this.namesAmong(outcomes));
  }

  private *stepBySets(exchanges: Exchange[]): Stretch<number> {
    const setName = (states: readonly number[] = []): string =>
      `{${states.map((each) => this.nameOf(each)).join(', ')}}`;
    if (!exchanges[0].against) {
      const [{ targets }] = exchanges;
      this.say('strategy', `The strategy forces ${setName(targets)}.`);
      return yield* pick('Choose the next state.', targets, (next) => this.nameOf(next));
    }
    const prompt = 'Choose a set to force. The strategy then picks a state from it.';
    const { against, targets } = yield* pick(prompt, exchanges, (exchange) => setName(exchange.against));
    this.say('you', `You force ${setName(against)}.`);
    return targets[0];
  }

  private *move(side: JointMoves, prompt: string): Stretch<number> {
    const { system } = this.solved.explored.space;
    const admissible = namedOptions(system, side);
    if (admissible.length === 0) return yield* pick('You have no agent to move here.', [0], () => 'Take the step');
    const choice = yield { prompt, admissible };
    if (!Array.isArray(choice)) throw unknown('move');
    const jointMove = numberOfNamed(system, side, choice);
    this.announce('you', 'You play', namedJointMove(system, side, jointMove));
    return jointMove;
  }

  private announce(by: 'you' | 'strategy', verb: string, moves: JointMove): void {
    if (moves.length > 0) this.say(by, `${verb} ${jointMoveText(moves)}.`, true);
  }

  private get present(): Play['steps'][number] {
    return this.steps[this.steps.length - 1];
  }

  private goTo(state: number): void {
    this.state = state;
    this.repeats = undefined;
    this.steps.push({ state: this.solved.explored.describe(state) });
  }

  private record(grandMove: number[]): void {
    const { explored, closure } = this.solved;
    this.present.grandMove = movesShown(explored, this.state, grandMove, profileOf(closure.nodes[this.node]));
  }

  private fact(condition: NodeId): string {
    const { solved } = this;
    const isNegated = solved.closure.fairness?.facts.get(condition);
    if (isNegated !== undefined)
      return `${solved.valueOf(condition).has(this.state) === isNegated ? 'No' : 'A'} fair path starts here`;
    const { formula } = solved.closure.sources[condition];
    return `${solved.closure.query.formulas[formula].text} is ${solved.truthOf(formula)(this.state)} here`;
  }

  private nameOf(state: number): string {
    return this.solved.explored.space.nameOf(state);
  }

  /** By the variables that matter, or that tell these states from each other and from the present one. */
  private namesAmong(states: number[]): (state: number) => string {
    const { explored, formula } = this.solved;
    const variables = shownVariables(explored, formula);
    const labelOf = labelsAmong(
      variables,
      [this.state, ...states].map((state) => explored.describe(state)),
    );
    return (state) => labelOf(explored.describe(state));
  }

  private say(by: Play['log'][number]['by'], text: string, isInSteps = false): void {
    this.log.push({ by, text, state: this.present.state, step: this.steps.length - 1, isInSteps });
  }
}

function* pick<Option>(prompt: string, options: readonly Option[], name: (option: Option) => string): Stretch<Option> {
  const choice = yield { prompt, options: options.map(name) };
  if (typeof choice !== 'number' || !(choice in options)) throw unknown('option');
  return options[choice];
}
