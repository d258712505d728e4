// Written strategies, by filtering moves. A strategy is { name, agent, rules }, and a rule is { holds(state), offers }.
// An offer is a function from a state and a move to whether it names that move there.

/** The index of the rule that decides in a state, or -1, and the moves that the agent may then play. */
export function decisionIn(game, { agent, rules }, state) {
  const admissible = game.moves(state, agent);
  const offered = ({ offers }) => admissible.filter((move) => offers.some((names) => names(state, move)));
  const rule = rules.findIndex((each) => each.holds(state) && offered(each).length > 0);
  return { rule, moves: rule < 0 ? admissible : offered(rules[rule]) };
}

/** The game in which the strategies are followed, in place of any that their agents followed before. */
export function following(game, strategies) {
  const whole = game.whole ?? game;
  const profile = [...strategies, ...(game.profile ?? [])];
  const moves = (state, agent) => {
    const strategy = profile.find((each) => each.agent === agent);
    return strategy ? decisionIn(whole, strategy, state).moves : whole.moves(state, agent);
  };
  return { ...whole, whole, profile, moves };
}
