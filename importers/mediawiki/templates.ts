import type { TemplateSource } from '../../src/wikitext/context.js';
import { cleanSource, preprocess } from '../../src/wikitext/preprocess.js';
import { Namespace, type Title } from '../../src/wikitext/wiki/wiki.js';
import type { PageIndex } from './page-index.js';
import type { SourcePage } from './source-wiki.js';

type Definition = ReturnType<TemplateSource['definition']>;

/** The definitions that the input holds. "Now" is the moment of its last edit. */
export function templatesIn(index: PageIndex, codeTags: string[]): TemplateSource {
  const definitions = new Map<SourcePage, Definition>();
  const lastEdit = index.pages.reduce((latest, page) => Math.max(latest, page.edited?.getTime() ?? 0), 0);
  const isArticle = (page: SourcePage): boolean =>
    page.title.namespace === Namespace.main && !index.redirectOf(page);

  const inFolder = (title: Title): SourcePage | undefined => {
    // A file that defines a template need not have the prefix.
    const bare = index.find({ ...title, namespace: Namespace.main });
    const page = index.find(title) ?? (bare && index.leftOut.get(bare) === 'template' ? bare : undefined);
    return page?.origin && page;
  };
  const definition = (title: Title): Definition => {
    const named = index.exactly(title) ?? inFolder(title);
    const page = named && index.follow(named);
    // The text of a locked or hidden page must not surface in another.
    if (!page || page.fault || page.model || page.mayBePrivate || index.redirectOf(page)) return undefined;
    const known = definitions.get(page) ?? {
      title: page.title,
      nodes: preprocess(cleanSource(page.text()), { embedded: true, codeTags: index.wiki.ownTags(codeTags) }),
    };
    definitions.set(page, known);
    return known;
  };
  return {
    definition,
    runningWiki: index.runningWiki,
    now: lastEdit > 0 ? new Date(lastEdit) : undefined,
    articleCount: index.pages.filter(isArticle).length,
  };
}
