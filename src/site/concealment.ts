// Links to what a reader may not know of. They become plain words, and embeds vanish.
import { mediaKind } from '../names/file-kinds.js';
import { encodePath } from '../names/paths.js';
import type { Link } from '../page/parsed-page.js';
import { withWikilinksAsWords } from '../page/wikilink.js';
import { warning, type Problem } from '../problems/problems.js';
import { findAnchor } from '../resolve/anchors.js';
import type { Destination } from '../resolve/destination.js';
import type { LinkResolver, Resolution } from '../resolve/resolver.js';
import { plainKey, type Properties } from '../settings/properties.js';
import { isPage, type Page, type Site, type Text } from './graph.js';

export const SECRET_FILE_WARNING = 'secret files';

const CONCEALED: Destination = { kind: 'missing', suffix: '', isConcealed: true };

function replaceProperties(text: Text, properties: Properties): void {
  const facts = { ...text.ownFacts, properties };
  if (text.facts === text.ownFacts) text.facts = facts;
  text.ownFacts = facts;
}

/** As typed, a redirect may name a secret heading. It then gives way to the address that it leads to. */
function concealRedirect(text: Text): void {
  const destination = isPage(text) ? text.redirect : undefined;
  if (destination?.kind !== 'found' || !destination.isConcealed) return;
  const others = Object.entries(text.ownFacts.properties).filter(([key]) => plainKey(key) !== 'redirect');
  replaceProperties(text, { ...Object.fromEntries(others), redirect: `/${encodePath(destination.output)}` });
}

export class Concealment {
  private readonly wholePages: Map<string, Page>;

  /** `whole` is the site as its author sees it, and the others are of the reader's. */
  constructor(
    private readonly whole: Site,
    private readonly resolver: LinkResolver,
    private readonly pages: ReadonlyMap<string, Page>,
  ) {
    this.wholePages = new Map(Array.from(whole.pagesByPath.values(), (page) => [page.output, page]));
  }

  /** Undefined where the link has nothing to hide. */
  destinationOf(link: Link, text: Text, problems: Problem[]): Destination | undefined {
    const meant = this.whole.resolver.resolve(link, text.path);
    if (!meant.target) return undefined;
    const found = this.resolver.resolve(link, text.path);
    // A name must not fall through to a public namesake, but a folder may be reached without its secret page.
    const isKnown = found.target?.output === meant.target.output || found.target?.kind === 'folder';
    if (isKnown) return this.withoutSecretPlace(link, meant);

    if (link.kind !== 'link' && link.kind !== 'wikilink' && mediaKind(meant.target.output)) {
      const message = `${meant.target.source} is in a secret folder, so only that folder's readers see it here`;
      problems.push(warning(text.path, message, link.line, SECRET_FILE_WARNING));
    }
    return meant.isSwapped ? { ...CONCEALED, label: link.target } : CONCEALED;
  }

  /** Templates, plugins and --json get properties as typed, where [[Villain|a stranger]] names what it hides. */
  concealProperties(text: Text): void {
    concealRedirect(text);
    if (!text.destinations.some((destination) => 'isConcealed' in destination)) return;
    const conceal = (_key: string, value: unknown): unknown => {
      if (typeof value !== 'string') return value;
      return withWikilinksAsWords(value, ({ target, label }) => {
        return this.destinationOf({ kind: 'wikilink', target, label, line: 1 }, text, []) !== undefined;
      });
    };
    replaceProperties(text, JSON.parse(JSON.stringify(text.ownFacts.properties, conceal)) as Properties);
  }

  /** Undefined unless the link names a heading or block that this reader does not get. */
  withoutSecretPlace(link: Link, { target, fragment }: Resolution): Destination | undefined {
    const [page, wholePage] = [this.pages, this.wholePages].map((pages) => pages.get(target?.output ?? ''));
    if (!page || !wholePage || fragment === '') return undefined;
    const reached = [page, wholePage].map((one) => findAnchor((one.forwardsTo ?? one).ownFacts, fragment));
    if (reached[0] !== undefined || reached[1] === undefined) return undefined;
    if (link.kind === 'embed' || link.target.startsWith('#')) return CONCEALED;
    return { kind: 'found', output: page.output, suffix: '', page: page.path, isConcealed: true };
  }
}
