import { Explorer } from './explorer.js';
import { connect } from './host.js';

const explorer = new Explorer(document.body);

connect((notification) => {
  if (notification.kind === 'show') void explorer.show(notification.bookmark);
  else if (notification.kind === 'stale') explorer.markStale(notification.message);
  else void explorer.followLens();
});
