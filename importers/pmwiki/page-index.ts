// Look-ups over all pages, made once so that no page has to scan the others.
import { stopsIn } from './expand/trails.js';
import { groupOf, CAPITALISED_NAME, isWikiWord } from './page-names.js';
import { BRACKET_LINK, ESCAPE, findEnclosed, replaceEnclosed, splitLink } from './scan.js';
import type { PmWikiPage } from './store/read-pages.js';
import type { PmWiki } from './wiki.js';

const BARE_NAME = new RegExp(`(?<![\`$:/~!=-])${CAPITALISED_NAME}`, 'gu');
const VARIABLE_TERM = /^:\$(\w+) *:/gm;

function addTo(lists: Map<string, PmWikiPage[]>, key: string, page: PmWikiPage): void {
  const list = lists.get(key) ?? [];
  lists.set(key, list);
  list.push(page);
}

function unescapedText(text: string): string {
  return replaceEnclosed(text, ESCAPE, () => ' ');
}

/** The pages that the `[[links]]` in a text of the page `from` name. */
export function bracketTargets(text: string, from: string, wiki: PmWiki): string[] {
  return [...findEnclosed(unescapedText(text), BRACKET_LINK)].flatMap(({ body }) => {
    const target = splitLink(body).target.replace(/[()]/g, '');
    const group = { '!': 'Category', '~': 'Profiles' }[target.charAt(0)];
    return wiki.resolve(from, group ? `${group}.${target.slice(1)}` : target) ?? [];
  });
}

/** Above zero where the page's stored targets show that its bare WikiWords were links; below, that not. */
function wikiWordEvidence(page: PmWikiPage, wiki: PmWiki): number {
  if (!page.targets) return 0;
  const [targets, explained] = [new Set(page.targets), new Set(bracketTargets(page.text, page.name, wiki))];
  const prose = replaceEnclosed(unescapedText(page.text), BRACKET_LINK, () => ' ');
  const words = [...prose.matchAll(BARE_NAME)].filter(({ groups }) => isWikiWord(groups?.word ?? ''));
  const names = new Set(words.map(([word]) => wiki.resolve(page.name, word) ?? ''));
  const telling = [...names].filter((name) => !explained.has(name));
  return telling.some((name) => targets.has(name)) ? 1 : -Math.sign(telling.length);
}

export class PageIndex {
  /** The pages that a page list may name. */
  readonly listable: PmWikiPage[];
  /** PmWiki's manual defines its settings as `:$Name:`, and links every `$Name` there. Pages by name. */
  readonly documentedVariables = new Map<string, string>();
  private readonly wiki: PmWiki;
  private readonly byGroup = new Map<string, PmWikiPage[]>();
  private readonly byTarget = new Map<string, PmWikiPage[]>();
  private readonly targets = new Map<string, string[]>();
  private readonly pagesWithWikiWords = new Set<string>();
  private readonly hasWikiWordsThroughout: boolean;

  constructor(wiki: PmWiki, listable: PmWikiPage[]) {
    this.wiki = wiki;
    this.listable = listable;
    let balance = 0;
    for (const page of listable) {
      const evidence = wikiWordEvidence(page, wiki);
      if (evidence > 0 && !/\(:linkwikiwords:\)/i.test(page.text)) this.pagesWithWikiWords.add(page.name);
      balance += evidence;
      const targets = [...new Set(page.targets ?? bracketTargets(page.text, page.name, wiki))];
      this.targets.set(page.name, targets);
      for (const target of targets) addTo(this.byTarget, target.toLowerCase(), page);
      addTo(this.byGroup, groupOf(page.name).toLowerCase(), page);
    }
    this.hasWikiWordsThroughout = wiki.config.linkWikiWords || balance > 0;
    this.findDocumentedVariables();
  }

  private findDocumentedVariables(): void {
    const overview = this.wiki.read('PmWiki.Variables');
    if (!overview || !this.listable.includes(overview)) return;
    for (const { name } of [overview, ...stopsIn(overview.text, overview.name, this.wiki)]) {
      for (const [, variable = ''] of this.wiki.read(name)?.text.matchAll(VARIABLE_TERM) ?? []) {
        if (!this.documentedVariables.has(variable)) this.documentedVariables.set(variable, name);
      }
    }
  }

  inGroup(group: string): PmWikiPage[] {
    return this.byGroup.get(group.toLowerCase()) ?? [];
  }

  linkingTo(name: string): PmWikiPage[] {
    return this.byTarget.get(name.toLowerCase()) ?? [];
  }

  /** Undefined for a page that no list may name. */
  targetsOf(name: string): string[] | undefined {
    return this.targets.get(name);
  }

  linksWikiWords(name: string): boolean {
    return this.hasWikiWordsThroughout || this.pagesWithWikiWords.has(name);
  }
}
