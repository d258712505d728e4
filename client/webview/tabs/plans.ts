// The part of the Why tab that shows a uniform strategy, or what stands in its way.
import { counted, remainder } from '../../../checker/base/wording.js';
import { gistOf, viewText } from '../../../checker/base/uniform-wording.js';
import type { AgentPlan, State, Trace, UniformAccount } from '../../../server/explorer/protocol.js';
import { type Child, code, h, heading, link, list, note } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { longList, stateLinks } from './pieces.js';

export function accountView(exploration: PropertyExploration, account: UniformAccount): Child {
  const clashing = account.kind === 'views' ? account.clashes.flatMap(({ states }) => states) : [];
  const linkTo = stateLinks(exploration, [
    account.state,
    ...('lostIn' in account ? [account.lostIn] : []),
    ...clashing.map(({ state }) => state),
  ]);
  const reached = (state: State, steps: Trace['steps']): Child => [
    linkTo(state),
    steps.length > 1 && [
      ' ',
      link(`path of ${counted(steps.length - 1, 'step')}`, () => exploration.follow({ steps }), 'Show in the graph'),
    ],
  ];
  return [
    heading(code(account.subformula.text), ' in ', linkTo(account.state)),
    h('p', {}, `${gistOf(account)}.`),
    account.kind === 'plan' && account.plans.map(planView),
    account.kind === 'perfect-information' &&
      account.lostIn.key !== account.state.key &&
      note(reached(account.lostIn, account.path)),
    account.kind === 'views' &&
      longList(
        account.clashes,
        ({ agent, view, states }) => [
          code(agent),
          ' sees ',
          code(viewText(view)),
          list(
            states.map(({ state, path, viableMoves, isEveryMoveViable }) => [
              reached(state, path),
              isEveryMoveViable
                ? note('No move loses by itself')
                : note('It can win only with ', code(viableMoves.join(' or '))),
            ]),
          ),
        ],
        'cards',
      ),
  ];
}

function planView({ agent, choices }: AgentPlan): Child {
  return [
    note(code(agent), choices.items.length === 0 ? ' has nothing to choose.' : ' sees, and plays:'),
    longList(choices.items, ({ view, move }) => [code(viewText(view)), ' → ', h('strong', {}, code(move))], 'choices'),
    note(remainder(choices.items.length, choices.total)),
  ];
}
