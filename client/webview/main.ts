import { Explorer } from './explorer.js';
import { connect } from './host.js';

const explorer = new Explorer(document.body);

connect((news) => {
  if (news.kind === 'show') void explorer.show(news.declaration);
  else if (news.kind === 'stale') explorer.markStale(news.message);
  else void explorer.followLens();
});
