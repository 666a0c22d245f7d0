import type { LoadedPlugin } from '../load-plugins.js';
import { feed } from './feed.js';
import { sitemap } from './sitemap.js';

/** Their files give way to any of the user's with the same name. */
export const BUILT_IN_PLUGINS: LoadedPlugin[] = Object.entries({ sitemap, feed }).map(([name, hooks]) => {
  return { file: { name, location: '', version: 0 }, hooks };
});
