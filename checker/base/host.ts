// This is the one place that names a platform. The bundles for browsers get hosts/browser.ts in place of this file.
export { host } from './hosts/node.js';
