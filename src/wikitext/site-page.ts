// A wikitext file as a page of a site. It goes through our Markdown, so it looks and links as other pages do.
import { withoutComments } from '../document/comments.js';
import { link, paragraph, text } from '../document/nodes.js';
import { describeOmission, Omissions } from '../document/omissions.js';
import type { Block } from '../document/tree.js';
import { writeMarkdown } from '../document/write-markdown.js';
import { parseMarkdown } from '../markdown/parse-markdown.js';
import type { PageOutline } from '../page/page-outline.js';
import type { Link } from '../page/parsed-page.js';
import { encodePath, withoutExtension, type SourcePath } from '../names/paths.js';
import { tagPath } from '../names/tag-names.js';
import type { LinkTargets, PageContext } from './context.js';
import { findLinkTargets, type TargetSpan } from './link-targets.js';
import { parseWikitext } from './parse.js';
import { readRedirect } from './redirect.js';
import { createFormulaLines, createLinkLines } from './source-lines.js';
import { findInterwiki } from './wiki/interwiki.js';
import { followSubpage, Namespace, normalizeSpaces, Wiki } from './wiki/wiki.js';

type Reference = Pick<Link, 'kind' | 'target'>;

export interface WikitextPage {
  html: string;
  categories: string[];
  redirect?: Link;
}

/** Stands in the Markdown for a name, which a URL could not carry as it is. */
const PLACEHOLDER = /^ursa-wikitext-(\d+)$/;
/** Other notes are for importers: on a page, a call that stays as written is simply text. */
const WARNED_NOTES = new Set(['missing-footnote', 'template-limit', 'misplaced-text']);

let siteWiki: Wiki | undefined;

function wiki(): Wiki {
  return (siteWiki ??= new Wiki({ caseSensitive: true }));
}

function pageReference(written: string, from: SourcePath): Reference {
  const subpage = followSubpage(written, withoutExtension(from));
  const title = wiki().parseTitle(subpage?.target ?? written);
  if (title?.namespace === Namespace.category)
    return { kind: 'link', target: `/${encodePath(tagPath(title.name))}` };
  if (title?.namespace === Namespace.file) return { kind: 'wikilink', target: title.name };
  const name = title ? wiki().fullName(title) + (title.fragment ? `#${title.fragment}` : '') : written;
  return { kind: 'wikilink', target: subpage ? `/${name}` : name };
}

/** Every link and image of a page's text: where its target is written, and what the resolver is asked. */
export function findWikitextLinks(source: string, from: SourcePath): (TargetSpan & { link: Reference })[] {
  const referenceOf = ({ kind, written, start }: TargetSpan): Reference => {
    if (kind === 'url') return { kind: 'asset', target: written };
    // After a colon, a slash means the site's root and not a subpage.
    if (kind === 'page') return pageReference(source[start - 1] === ':' ? `:${written}` : written, from);
    return { kind: 'wiki-file', target: wiki().parseTitle(`File:${written}`)?.name ?? written };
  };
  return findLinkTargets(source, wiki())
    .filter(({ kind, written }) => kind !== 'page' || !findInterwiki(written, wiki().site))
    .map((span) => ({ ...span, link: referenceOf(span) }));
}

export function parseWikitextPage(source: string, outline: PageOutline, firstLine: number): WikitextPage {
  const from = outline.file;
  const references: Reference[] = [];
  const placeholder = (reference: Reference): string => `ursa-wikitext-${references.push(reference) - 1}`;
  const links: LinkTargets = {
    page: (_, written) => placeholder(pageReference(written, from)),
    file: (name) => placeholder({ kind: 'wiki-file', target: name }),
    url: (url) => url,
    exists: () => false,
  };
  const note: PageContext['note'] = (kind, message) => {
    if (WARNED_NOTES.has(kind)) outline.warn(message, firstLine);
  };

  const omissions = new Omissions();
  const redirect = readRedirect(source, wiki());
  const title = { namespace: Namespace.main, name: withoutExtension(from) };
  const { blocks, categories } = parseWikitext(redirect?.rest ?? source, {
    wiki: wiki(),
    title,
    links,
    note,
    omissions,
    ursaDialect: true,
  });
  for (const omission of omissions.list()) note(omission.kind, describeOmission(omission));
  const forward = redirect && pageReference(redirect.target, from);
  const opening: Block[] = forward
    ? [paragraph([text('Redirect: '), link(placeholder(forward), [text(normalizeSpaces(redirect.target))])])]
    : [];

  const markdown = writeMarkdown({ type: 'root', children: [...opening, ...withoutComments(blocks)] });
  const html = parseMarkdown(markdown, outline, {
    extensions: false,
    fileLine: createFormulaLines(source, markdown, firstLine),
  });

  const lineOf = createLinkLines(source, findWikitextLinks(source, from), firstLine);
  for (const found of outline.links) {
    const reference = references[Number(PLACEHOLDER.exec(found.target)?.[1])];
    // A file that is linked, not shown, needs the slot of a link.
    const kind = reference?.kind === 'wiki-file' && found.kind === 'link' ? 'wikilink' : reference?.kind;
    if (reference) Object.assign(found, reference, { kind });
    found.line = lineOf(found.target);
  }
  return { html, categories, redirect: forward && { ...forward, line: firstLine } };
}
