import { labelsAmong } from '../base/state-tables.js';
import { jointMoveText, memoryText, verdictWord } from '../base/wording.js';
import { type EpistemicNode, isEpistemic, isModal, type ModalNode, type NodeId } from '../logic/nodes.js';
import { playedMoves } from '../model/played-moves.js';
import { error, Refusal } from '../base/problem.js';
import { chooseIndistinguishable, decide, operandsInPlay } from './decisions.js';
import { unknown } from './explainer.js';
import { describeLink } from './indistinguishable.js';
import { memoryAt } from './memory.js';
import { Encounter, outcomeSets, type Side } from './moves.js';
import type { SolvedProperty } from './solved-property.js';
import type { JointMove, Play, PlayChoice } from './questions.js';
import { shownVariables } from './variables.js';
import { verifiedPlays } from './verified-plays.js';
import { doubtText } from './wording.js';

const MAX_INDISTINGUISHABLE_OFFERED = 100;

/** A stretch of play that hands out turns, takes the asker's choices, and ends with a result. */
type Stretch<Result> = Generator<NonNullable<Play['turn']>, Result, PlayChoice>;

/** The model-checking game, with the asker on the losing side. */
export class Match {
  private readonly log: Play['log'] = [];
  private readonly steps: Play['steps'] = [];
  private repeats: number | undefined;
  private node: NodeId;

  constructor(
    private readonly solved: SolvedProperty,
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
    const { explainer, closure, holds } = this.solved;
    const game = this.run();
    let step = game.next();
    for (const choice of choices) if (!step.done) step = game.next(choice);
    const subformula = explainer.subformula(closure.sources[this.node].formula);
    const memory = memoryAt(closure, this.node);
    const { log, steps, repeats } = this;
    const extras = { ...(memory && { memory }), ...(repeats !== undefined && { repeats }) };
    const play = { holds, log, steps, state: this.present.state, subformula, ...extras };
    return step.done ? play : { ...play, turn: step.value };
  }

  private *run(): Stretch<void> {
    const { solved } = this;
    const stepsTaken = new Map<string, number>();
    const sinceLastStep = new Set<string>();
    let owed: string | undefined;
    for (;;) {
      const node = solved.closure.nodes[this.node];
      const position = `${this.node} ${this.state}`;
      if (solved.isCondition(this.node)) return this.say('rules', `${this.fact(this.node)}, so the strategy wins.`);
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
      this.repeats = stepsTaken.get(position);
      if (this.repeats !== undefined)
        this.say('rules', 'You have been here before. Going round for ever wins for the strategy.');
      stepsTaken.set(position, this.steps.length - 1);
      sinceLastStep.clear();
      const next = solved.explainer.space.given.has(this.state)
        ? yield* this.stepBySets(node)
        : yield* this.stepByMoves(node);
      if (next === undefined) return this.say('rules', 'No step is possible here, so the strategy wins.');
      this.node = node.operands[0];
      this.goTo(next);
      this.say('rules', `The next state is ${this.nameOf(next)}.`, true);
    }
  }

  private *pickOperand(): Stretch<NodeId> {
    const { solved } = this;
    const operands = operandsInPlay(solved, this.node, this.state);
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
    const link = describeLink(solved.explainer, { agents, state });
    const doubt = agents.length === 0 ? 'of the model' : `that ${doubtText(link)}`;
    if (solved.winnerChooses(this.node)) {
      const chosen = chooseIndistinguishable(solved, this.node, state);
      this.say('strategy', `The strategy goes on in a state ${doubt}: ${this.namesAmong([chosen])(chosen)}.`);
      return chosen;
    }
    // Picking an unfair state would lose at once, so it is offered only for want of another.
    const fair = solved.explainer.model.alike(agents, state, solved.fair).filter((other) => solved.isFair(other));
    const offered = fair.length > 0 ? [...fair.subarray(0, MAX_INDISTINGUISHABLE_OFFERED)] : [state];
    const note = offered.length < fair.length ? ` These are the first ${offered.length} of ${fair.length}.` : '';
    const chosen = yield* pick(`Choose a state ${doubt}.${note}`, offered, this.namesAmong(offered));
    this.say('you', `You go on in ${this.namesAmong(offered)(chosen)}.`);
    return chosen;
  }

  private *stepByMoves({ coalition }: ModalNode): Stretch<number | undefined> {
    const { solved, state } = this;
    const decision = decide(solved, this.node, state);
    const encounter = new Encounter(solved.explainer, state, coalition);
    if (decision.role === 'replies') {
      if (decision.targets.length === 0) return undefined;
      const jointMove = yield* this.move(encounter.coalition, 'Choose your moves. The strategy then replies.');
      const target = decision.targets[jointMove];
      const reply = encounter.replyLeadingTo(jointMove, target);
      this.announce('strategy', 'The strategy replies', encounter.others.name(reply));
      this.record(encounter.grandMove(jointMove, reply));
      return target;
    }
    this.announce('strategy', 'The strategy plays', encounter.coalition.name(decision.set));
    if (decision.targets.length === 0) return undefined;
    const reply = yield* this.move(encounter.others, 'Choose your moves.');
    this.record(encounter.grandMove(decision.set, reply));
    const outcomes = encounter.outcomes(decision.set, reply);
    return outcomes.length <= 1
      ? outcomes[0]
      : yield* pick('Choose the next state.', outcomes, this.namesAmong(outcomes));
  }

  private *stepBySets({ coalition }: ModalNode): Stretch<number> {
    const { solved, state } = this;
    const decision = decide(solved, this.node, state);
    const setName = (states: number[]): string => `{${states.map((each) => this.nameOf(each)).join(', ')}}`;
    if (decision.role === 'chooses') {
      this.say('strategy', `The strategy forces ${setName(decision.targets)}.`);
      return yield* pick('Choose the next state.', decision.targets, (next) => this.nameOf(next));
    }
    const sets = outcomeSets(solved.explainer, state, coalition);
    const set = yield* pick('Choose a set to force. The strategy then picks a state from it.', sets, setName);
    this.say('you', `You force ${setName(set)}.`);
    return decision.targets[sets.indexOf(set)];
  }

  private *move(side: Side, prompt: string): Stretch<number> {
    const admissible = side.options();
    if (admissible.length === 0) return yield* pick('You have no agent to move here.', [0], () => 'Take the step');
    const choice = yield { prompt, admissible };
    if (!Array.isArray(choice)) throw unknown('move');
    const jointMove = side.numberOf(choice);
    this.announce('you', 'You play', side.name(jointMove));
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
    this.steps.push({ state: this.solved.explainer.describe(state) });
  }

  private record(grandMove: number[]): void {
    const { system, states } = this.solved.explainer.space;
    this.present.grandMove = playedMoves(system, states.valuation(this.state), grandMove);
  }

  private fact(condition: NodeId): string {
    const { solved } = this;
    if (solved.isFairnessFact(condition)) return `${solved.isFair(this.state) ? 'A' : 'No'} fair path starts here`;
    const { formula } = solved.closure.sources[condition];
    return `${solved.closure.query.formulas[formula].text} is ${solved.truthOf(formula)(this.state)} here`;
  }

  private nameOf(state: number): string {
    return this.solved.explainer.space.nameOf(state);
  }

  /** By the variables that matter, or that tell these states from each other and from the present one. */
  private namesAmong(states: number[]): (state: number) => string {
    const { explainer, formula } = this.solved;
    const variables = shownVariables(explainer, formula);
    const labelOf = labelsAmong(
      variables,
      [this.state, ...states].map((state) => explainer.describe(state)),
    );
    return (state) => labelOf(explainer.describe(state));
  }

  private say(by: Play['log'][number]['by'], text: string, isInSteps = false): void {
    this.log.push({ by, text, state: this.present.state, step: this.steps.length - 1, isInSteps });
  }
}

function* pick<Option>(prompt: string, options: Option[], name: (option: Option) => string): Stretch<Option> {
  const choice = yield { prompt, options: options.map(name) };
  if (typeof choice !== 'number' || !(choice in options)) throw unknown('option');
  return options[choice];
}
