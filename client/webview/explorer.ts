// Chooses the property, and shows its workbench only while the lens shows its verdict.
import type { Bookmark, Outline, DeclarationStatus } from '../../server/explorer/protocol.js';
import { abridge } from '../../checker/base/wording.js';
import { findAgain } from './bookmark.js';
import { button, type Child, field, h, picker, refill } from './dom.js';
import { failureOf, Channel, tellShowing } from './host.js';
import { failureNotice, notice } from './notices.js';
import { abridged } from './wording.js';
import { Workbench } from './workbench.js';
import { isResultWord, withMark } from '../../checker/base/presenter.js';

const PROGRESS_MILLISECONDS = 300;
const LONGEST_LABEL = 70;
const LONGEST_NEWS = 300;
const MEMBERS_NAMED = 3;

interface ShownDeclaration {
  outline: Outline;
  declaration: Outline['declarations'][number];
}

function withDecidedMembers(
  { outline, declaration: whole }: ShownDeclaration,
  { verdicts }: DeclarationStatus,
): ShownDeclaration {
  const decided = new Set(verdicts.map(({ property }) => property));
  const declaration = { ...whole, members: whole.members.filter(({ property }) => decided.has(property)) };
  const declarations = outline.declarations.map((each) => (each === whole ? declaration : each));
  return { outline: { ...outline, declarations }, declaration };
}

function newsNotice(news: string | false | undefined): Child {
  return news && notice('remark', abridged(news, LONGEST_NEWS));
}

export class Explorer {
  private readonly choices = h('div', { className: 'row choices' });
  private readonly banner = h('div', { className: 'banner' });
  /** This says that what is on show is not quite what was before. */
  private readonly news = h('div', { className: 'news' });
  private readonly memberNews = h('div', { className: 'news' });
  private readonly main = h('main');
  private channel = new Channel();
  private subject?: ShownDeclaration;
  private workbench?: Workbench;
  /** These outlive an edit. `declarations` are those among which the bookmark was made. */
  private bookmark?: Bookmark;
  private declarations?: Outline['declarations'];
  private memberName?: string;
  private bannerText = '';
  private poll?: number;

  constructor(page: HTMLElement) {
    page.append(h('header', {}, this.choices, this.news, this.memberNews, this.banner), this.main);
  }

  /** Reads the file afresh, and checks the property unless it is decided. By default it is the one that was on show. */
  async show(chosen?: Bookmark): Promise<void> {
    if (chosen) [this.bookmark, this.memberName] = [chosen, undefined];
    this.disconnect();
    this.clearWorkbench();
    this.choices.querySelector('.member')?.remove();
    refill(this.news);
    this.announce(notice('running', '◔ Reading the model…'));
    await this.guarded(async () => {
      const outline = await (this.channel = new Channel()).call('outline', {});
      const { declarations } = outline;
      const { at, news } = this.bookmark ? findAgain(this.bookmark, declarations, this.declarations) : { at: 0 };
      const declaration = declarations[at ?? -1];
      this.offer(declarations, at ?? -1);
      if (!declaration) {
        const lack = declarations.length > 0 && news ? news : 'Add a property to explore this model.';
        return this.announce(notice('empty', lack, this.refreshButton()));
      }
      refill(this.news, newsNotice(news));
      [this.bookmark, this.declarations] = [{ name: declaration.name, formula: declaration.formula }, declarations];
      tellShowing(this.bookmark);
      this.channel = new Channel(outline.revision);
      this.subject = { outline, declaration };
      await this.channel.call('check', { declaration: declaration.name });
      await this.followLens();
    });
  }

  private offer(declarations: Outline['declarations'], chosen: number): void {
    const labels = declarations.map(({ label }) => abridged(label, LONGEST_LABEL));
    const select = picker('Property', labels, chosen, (index) => void this.show(declarations[index]));
    this.choices.inert = false;
    refill(this.choices, field('Property', select));
  }

  markStale(message: string): void {
    this.disconnect();
    this.choices.inert = this.main.inert = true;
    refill(this.news);
    refill(this.memberNews);
    this.announce(failureNotice({ status: 'stale', message }, this.refreshButton()));
  }

  async followLens(): Promise<void> {
    const { subject, channel } = this;
    if (!subject) return;
    await this.guarded(async () => {
      const standing = await channel.call('standing', { declaration: subject.declaration.name });
      clearTimeout(this.poll);
      if (standing.kind === 'running')
        this.poll = window.setTimeout(() => void this.followLens(), PROGRESS_MILLISECONDS);
      // An error in one member of a family leaves the others to explore.
      const hasVerdicts = (isResultWord(standing.kind) || standing.kind === 'error') && standing.verdicts.length > 0;
      // Bounds that did not close are at a limit, and yet they hold.
      const hasBounds = standing.kind === 'limit' && standing.verdicts.length === subject.declaration.members.length;
      if (hasVerdicts || hasBounds) this.showVerdict(withDecidedMembers(subject, standing), standing);
      else this.showUndecided(subject, standing);
    });
  }

  private showUndecided({ declaration }: ShownDeclaration, { kind, text }: DeclarationStatus): void {
    this.clearWorkbench();
    this.choices.querySelector('.member')?.remove();
    const cancel = (): void => void this.guarded(() => this.channel.call('cancel', { declaration: declaration.name }));
    const action =
      kind === 'running' ? button('Cancel', cancel) : kind !== 'empty' && this.refreshButton('Check again');
    const shown = this.banner.querySelector('.running:has(button) > span');
    // Progress must not replace the button under the pointer.
    if (kind === 'running' && shown) shown.textContent = text;
    else this.announce(notice(kind, text, action));
  }

  /** A family opens on a member that fails, if any does, and then stays with that member. */
  private showVerdict(subject: ShownDeclaration, standing: DeclarationStatus): void {
    if (this.workbench) return;
    const { members } = subject.declaration;
    const { verdicts } = standing;
    const named = members.findIndex(({ name }) => name === this.memberName);
    const at =
      named >= 0
        ? named
        : Math.max(
            0,
            verdicts.findIndex(({ isPassed }) => !isPassed),
          );
    const isLost = named < 0 && this.memberName !== undefined && subject.declaration.formula === undefined;
    const failing = members
      .filter((_, index) => verdicts[at].isPassed && !verdicts[index].isPassed)
      .map(({ name }) => name);
    refill(
      this.memberNews,
      newsNotice(isLost && `There is no verdict for ${this.memberName} now.`),
      standing.kind === 'limit' && notice('limit', standing.text),
      newsNotice(failing.length > 0 && `Other members fail: ${abridge(failing, MEMBERS_NAMED)}.`),
    );
    this.memberName = members[at].name;
    if (members.length > 1 && !this.choices.querySelector('.member')) {
      const options = members.map(({ name }, index) => withMark(verdicts[index], name));
      const select = picker('Member', options, at, (index) => {
        this.memberName = members[index].name;
        this.clearWorkbench();
        this.showVerdict(subject, standing);
      });
      this.choices.append(h('span', { className: 'member' }, field('Member', select)));
    }
    this.announce(notice(verdicts[at].word, withMark(verdicts[at], verdicts[at].text)));
    this.workbench = new Workbench(subject.outline, members[at]);
    this.main.append(this.workbench.element);
  }

  private async guarded(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (thrown) {
      this.clearWorkbench();
      this.choices.querySelector('.member')?.remove();
      this.announce(failureNotice(failureOf(thrown), this.refreshButton()));
    }
  }

  private refreshButton(label = 'Refresh'): Child {
    return button(label, () => void this.show(), { className: 'primary' });
  }

  /** Skips a text that is on show already, since typing would otherwise repeat one announcement at each key. */
  private announce(content: HTMLElement): void {
    if (content.textContent !== this.bannerText) refill(this.banner, content);
    this.bannerText = content.textContent;
  }

  private disconnect(): void {
    this.channel.close();
    this.workbench?.freeze();
    this.subject = undefined;
  }

  private clearWorkbench(): void {
    this.workbench?.destroy();
    this.workbench = undefined;
    this.main.inert = false;
    refill(this.memberNews);
  }
}
