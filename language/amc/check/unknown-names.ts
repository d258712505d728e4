// The unknown names for which a likelier spelling is not the cure.
import { KNOWLEDGE_BY_SPELLING } from '../../../checker/operators/knowledge.js';
import { AstUtils } from 'langium';
import { IN_WORDS, OTHER_READINGS, TEMPORAL_WORDS } from '../../common/habits/paths.js';
import { type Advice, advised, quote, withOperatorApart } from '../../common/wording.js';
import * as ast from '../../generated/ast.js';
import { STEPS } from '../built-ins.js';
import { PROBABILITY } from '../habits/sentences.js';
import { bindersOf, find, nameOf, resolve, tableOf, tablesFor } from '../names.js';
import { QUANTIFIERS } from '../vocabulary.js';

const MEASURE_WORDS = new Set('P Pr Pmax Pmin prob Prob proba Probability chance odds likelihood'.split(' '));

export function explainUnknown(node: ast.Reference): Advice | undefined {
  const name = node.target.$refText;
  if (KNOWLEDGE_BY_SPELLING.has(name) && node.arguments.length + node.indexes.length > 0)
    return { sentence: `As an operator, ${quote(name)} takes its agents in braces, as in \`${name}{alice} p\`.` };
  if (QUANTIFIERS.has(name) && node.arguments.length > 0)
    return { sentence: `${quote(name)} needs a range, as in \`${name}(i in 1..3: …)\`.` };
  if (name === 'probability') return { sentence: PROBABILITY };
  if (MEASURE_WORDS.has(name) && node.arguments.length === 1)
    return {
      sentence: PROBABILITY,
      repair: { kind: 'respell', text: 'probability' },
    };
  if (name === 'infinity')
    return { sentence: 'A bound is a finite number. A least cost is finite just where its goal, `<<C>> F p`, holds.' };
  if (name === STEPS)
    return {
      sentence:
        '`steps` is a cost, for `least(steps: …)` and `expected(steps: …)`. To limit the steps to a goal, write `F<=3 p`.',
    };
  if (name === 'otherwise' && ast.isPlayRule(node.$container))
    return { sentence: 'The first rule that applies decides, so the last one needs no condition: `play wait`.' };
  if (name === 'otherwise' && node.$containerProperty === 'guard')
    return { sentence: '`otherwise` stands in place of a guard, without `when`: `move wait otherwise`.' };
  // Before a bracket, a subscript that is not ours reads as a call.
  if ((name === '_Ir' || name === '_iR') && ast.isModal(node.$container)) return { sentence: OTHER_READINGS[name] };
  return explainOwned(node) ?? explainTemporal(node) ?? explainIndexOfEffect(node);
}

function explainOwned(node: ast.Reference): Advice | undefined {
  const name = node.target.$refText;
  const globals = tablesFor(node).at(-1)!;
  const owners = [...globals.values()].filter((each) => each.$type === 'Agent' && tableOf(each).has(name));
  if (owners.length === 0) return undefined;
  const isFamily = bindersOf(owners[0]).length > 0;
  const text = `${nameOf(owners[0])}${isFamily ? '[…]' : ''}.${name}`;
  // A `}` that comes too late takes in the labels of the whole model.
  const elsewhere = ast.isDefinition(tableOf(owners[0]).get(name)) ? ", or declare it after that agent's `}`" : '';
  const isCertain = owners.length === 1 && !isFamily && node.$containerProperty !== 'owner';
  return {
    sentence: `${quote(name)} belongs to an agent. Write ${quote(text)}${elsewhere}.`,
    repair: isCertain ? { kind: 'respell', text } : undefined,
  };
}

/** `always (p)` reads as a call, and `Fhome` as one name. */
function explainTemporal(node: ast.Reference): Advice | undefined {
  const name = node.target.$refText;
  if (!AstUtils.hasContainerOfType(node, (holder) => ast.isProperty(holder) || ast.isModal(holder))) return undefined;
  const letters = node.arguments.length === 1 ? TEMPORAL_WORDS.get(name) : undefined;
  if (letters) return { sentence: IN_WORDS, repair: { kind: 'respell', text: letters } };
  const advice = withOperatorApart(name, (operand) => find(tablesFor(node), operand) !== undefined);
  return advice && { ...advice, sentence: advised(`Nothing here is named ${quote(name)}.`, advice) };
}

/** Explains an unknown index on the left of an effect. In a `next`, the same text would stand for every member. */
function explainIndexOfEffect(node: ast.Reference): Advice | undefined {
  const family = node.$container;
  if (!ast.isReference(family) || family.$containerProperty !== 'assigned') return undefined;
  const [name, declared] = [node.target.$refText, resolve(family)];
  if (!declared || !bindersOf(declared).some((binder) => binder.name === name)) return undefined;
  return {
    sentence: `Nothing here is named ${quote(name)}. An effect writes one member: give the move a parameter to pick it, or use a \`next\` to write them all.`,
  };
}
