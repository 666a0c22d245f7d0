import { isDeepStrictEqual } from 'node:util';
import type { Text } from './graph.js';
import type { PageSummary } from '../page/parsed-page.js';
import { LinkResolver, type Resolution, type SiteNames } from '../resolve/resolver.js';

/** While no name changes, a page's links lead where they did, and need not be resolved again. */
export class ResolverMemory {
  private names: SiteNames | undefined;
  private resolver: LinkResolver | undefined;
  private resolutions = new WeakMap<PageSummary, (Resolution | undefined)[]>();

  resolverFor(names: SiteNames): LinkResolver {
    if (!this.resolver || !isDeepStrictEqual(names, this.names)) {
      this.names = names;
      this.resolver = new LinkResolver(names);
      this.resolutions = new WeakMap();
    }
    return this.resolver;
  }

  /** One for each link, by the latest resolver. Tags have none. */
  resolutionsOf({ parsed, file }: Text): (Resolution | undefined)[] {
    let resolutions = this.resolutions.get(parsed);
    if (!resolutions) {
      resolutions = parsed.links.map((link) =>
        link.kind === 'tag' ? undefined : this.resolver?.resolve(link, file.path),
      );
      this.resolutions.set(parsed, resolutions);
    }
    return resolutions;
  }
}
