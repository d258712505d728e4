// Strategies and `with`, as someone who has seen them once would write them. Of two habits that fit, the first counts.
import { type Habit, phrase } from '../../common/habits/habit.js';

const WITH = 'Strategies come before the formula, and a colon follows them: `with s, t: AG p`.';
const STRATEGY = 'A strategy is written `strategy NAME for AGENT { play go when x < 2  play wait }`.';
const RULE = 'A rule is written `play go, stop when x < 2`.';
const ONE = phrase`<name>(?:\[(?:[^\[\]\n]|\[[^\[\]]*\])*\])?`;
const LIST = phrase`${ONE}(?: , ${ONE})*`;
const MOVE = phrase`<name>(?:\((?:[^()\n]|\([^()]*\))*\))?`;
const AFTER_MOVES = phrase`(?<=\bplay\s+(?:${MOVE} , )*${MOVE} )`;
const AFTER_HEAD = phrase`(?<=<line>strategy\s+${ONE})`;
const IN_RULES = phrase`(?<=\bstrategy\s[^{}]*\{(?:[^{}]|\{[^{}]*\})*)`;

export const STRATEGY_HABITS: Habit[] = [
  {
    pattern: phrase`(?<=\bwith\s+)(${ONE}(?:(?: [,&+] |\s+and\s+|\s+)${ONE})+)(?= :)`,
    sentence: WITH,
    rewrite: (names) => names.match(new RegExp(phrase`(?!and\b)${ONE}`, 'gu'))!.join(', '),
  },
  { pattern: phrase`<word>with [({] (${LIST}) [)}](?: :)?<or-next>`, sentence: WITH, rewrite: 'with $1:' },
  { pattern: phrase`(?<=[\p{L}\p{N}_)\]]\s+)(?:with|under)\s+${LIST}(?= $)`, sentence: WITH },
  {
    pattern: phrase`<word>with\s+(${LIST})(?:\s+in\b| (?:\.|->)|(?=\s+[^\s:,]|[(!<]))<or-next>`,
    sentence: WITH,
    rewrite: 'with $1:',
  },
  { pattern: phrase`(?<== )with :`, sentence: WITH },
  { pattern: phrase`(?<== )(?:under|using|given)(?=\s+${LIST} :)<or-next>`, sentence: WITH, rewrite: 'with' },

  { pattern: phrase`<line>(?:policy|plan|controller)(?=\s+${ONE}\s+for\b)`, sentence: STRATEGY, rewrite: 'strategy' },
  { pattern: phrase`${AFTER_HEAD}(?: :|\s+of\b)(?= ${ONE} \{)`, sentence: STRATEGY, rewrite: ' for' },
  { pattern: phrase`${AFTER_HEAD} [{(=]|<line>strategy\s+for\s+(?!for\b)${ONE}`, sentence: STRATEGY },
  {
    pattern: phrase`(?<=<line>strategy\s+${ONE}\s+for )(?:\{ ${LIST} \}|${ONE}(?: , ${ONE})+)`,
    sentence: 'A strategy is for one agent. Write one for each, and list them all after `with`.',
  },
  { pattern: phrase`(?<=<line>strategy\s+${ONE}\s+for\s+${ONE}) [=:] \{`, sentence: STRATEGY, rewrite: ' {' },

  { pattern: phrase`${AFTER_MOVES}if\b(?![^\n]*\bthen\b)`, sentence: RULE, rewrite: 'when' },
  {
    pattern: phrase`${AFTER_MOVES}(?<=\S) (?:otherwise|else)(?= (?:\}|$))`,
    sentence: 'The first rule that applies decides, so the last one needs no `otherwise`.',
    rewrite: '',
  },
  { pattern: phrase`${AFTER_MOVES}(?<=\S) (?:\||or\b)`, sentence: RULE, rewrite: ',' },
  {
    pattern: phrase`(?<=\bplay\s+(?:${MOVE} , )*)${ONE}\.<name>`,
    sentence:
      "A rule names its own agent's moves, without the agent: `play go`. Another agent needs a strategy of its own.",
  },
  {
    pattern: phrase`${IN_RULES}(?<=^ |\{ )(?:move|choose|do)(?=\s+<name>)`,
    sentence: RULE,
    rewrite: 'play',
  },
  {
    pattern: phrase`${IN_RULES}(?<=^ |\{ )(?:when|if|else|otherwise)\b`,
    sentence: `${RULE} The first that applies decides.`,
  },
  {
    pattern: phrase`${IN_RULES}<word>do \{`,
    sentence: 'A rule only picks moves. Their effects are declared in the agent.',
  },
  {
    pattern: phrase`${IN_RULES}<word>weight\b`,
    sentence: 'A rule gives no odds: the agent may play any move that it offers.',
  },
];
