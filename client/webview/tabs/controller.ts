// Takes the winning strategy away: into the model's text, or into a file of its own.
import { CONTROLLER_FILES } from '../../explorer/messages.js';
import { button, type Child, h, picker, row } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { Slot } from '../notices.js';

export function controllerRow({ channel, outline, member }: PropertyExploration): Child {
  const slot = new Slot(channel, 'Building and verifying the controller…');
  const files = CONTROLLER_FILES.filter(({ format }) => format !== 'strategy' || outline.takesStrategies);
  const labels = files.map(({ label }) => label);
  const formats = picker('Format of the controller', labels, 0);
  const report = (work: () => Promise<string | null>): void =>
    void slot.fill(async () => h('p', { role: 'status' }, (await work()) ?? ''));
  const save = (): void =>
    report(() => channel.call('saveController', { member, format: files[formats.selectedIndex].format }));
  const insert = (): void => report(() => channel.call('insertStrategy', { member }));
  return [
    row(
      formats,
      button('Save controller…', save),
      member.isAbility && outline.takesStrategies && button('Insert strategy', insert),
    ),
    slot.element,
  ];
}
