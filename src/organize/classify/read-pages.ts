// Parses a source's pages as a build does, and joins their facts by their links.
import { readRecords, type ParsedFile } from '../../parse/page-records.js';
import { parseFiles } from '../../parse/parse-pool.js';
import { readAudiences, secrecyOf } from '../../privacy/audiences.js';
import type { Problem, ProgressListener } from '../../problems/problems.js';
import { ownTitle, type Link } from '../../page/parsed-page.js';
import { folderOf, isExternal, type SourcePath } from '../../names/paths.js';
import { LONGEST_REDIRECT_CHAIN } from '../../site/redirects.js';
import type { Workspace } from '../engine/layout.js';
import { titleFromPath } from '../engine/page-titles.js';
import { roleOf } from '../engine/roles.js';
import { isWrittenRedirect } from '../engine/written-redirect.js';
import { resolveFound } from '../links/found-link.js';
import { headPhrase } from './labels.js';
import { factsOf, type PageEvidence } from './page-facts.js';

export interface ReadPages {
  open: Map<SourcePath, PageEvidence>;
  /** Pages of which nothing may be told, each with the reason. */
  closed: Map<SourcePath, string>;
  /** Where each redirect leads; undefined if nowhere. */
  redirects: Map<SourcePath, string | undefined>;
  problems: Problem[];
}

const FEWEST_LISTED = 3;

function joinPages(page: PageEvidence, targetOf: (linkIndex: number) => PageEvidence | undefined): void {
  const isList = page.linkPlaces.filter(({ isListed }) => isListed).length >= FEWEST_LISTED;
  for (const { index, heading, isListed } of page.linkPlaces) {
    const target = targetOf(index);
    if (!target || target === page) continue;
    page.linksTo.add(target);
    target.linkedFrom.add(page);
    if (!isList || !isListed || /^see also$/i.test(heading)) continue;
    for (const name of [page.title, heading].map(headPhrase)) {
      if (name !== '' && target.listedIn.length < 50 && !target.listedIn.includes(name))
        target.listedIn.push(name);
    }
  }
}

/** The end of a chain of redirects. Undefined for a loop or a broken link. */
function endOf(path: SourcePath, forwards: Map<SourcePath, string | undefined>): string | undefined {
  let end: string | undefined = path;
  for (let step = 0; step < LONGEST_REDIRECT_CHAIN; step++) {
    if (end === undefined || !forwards.has(end)) return end;
    end = forwards.get(end);
  }
  return undefined;
}

export async function readPages(workspace: Workspace, onProgress?: ProgressListener): Promise<ReadPages> {
  const { inventory, documents, layout } = workspace;
  const pages: ReadPages = { open: new Map(), closed: new Map(), redirects: new Map(), problems: [] };
  const files = [...inventory.entries.values()].flatMap((entry) => {
    const { path } = entry;
    const document = documents.get(path);
    if (!document || roleOf(path) !== 'page') return [];
    const reason = layout.privacy.whyClosed(path, document);
    if (reason) pages.closed.set(path, reason);
    return reason ? [] : [{ path, location: inventory.locate(entry), size: document.text.length, stamp: 0 }];
  });

  const resolver = layout.resolver('complete');
  const unordered = new Map<SourcePath, { facts: PageEvidence; links: Link[] }>();
  const forwards = new Map<SourcePath, string | undefined>();
  const secrecy = secrecyOf(readAudiences(layout.folders.of('').properties, undefined));
  const options = {
    rules: layout.surroundings.flavor.pages,
    secrecy,
    markdownExtensions: true,
    search: false,
  };
  const requests = files.map((file) => {
    return { file, options: { ...options, encoding: layout.folders.encodingIn(folderOf(file.path)) } };
  });
  const note = (path: SourcePath, { facts: parsed, outcome, html }: Omit<ParsedFile, 'searchData'>): void => {
    onProgress?.({ label: 'Reading pages', done: unordered.size, total: files.length });
    const document = documents.get(path);
    if (parsed.isUnreadable || !document) {
      pages.closed.set(path, 'it cannot be read');
      pages.problems.push(
        ...outcome.problems.map((problem): Problem => ({ ...problem, severity: 'warning' })),
      );
      return;
    }
    const title = ownTitle(parsed) ?? titleFromPath(path, layout.folders) ?? 'Home';
    unordered.set(path, { facts: factsOf(document, title, parsed, html), links: parsed.links });
    const reference =
      parsed.settings.redirect ?? (isWrittenRedirect(document) ? parsed.links.at(-1) : undefined);
    if (!reference) return;
    const leaves = reference.kind === 'link' && isExternal(reference.target);
    forwards.set(
      path,
      leaves
        ? reference.target
        : resolveFound({ reference, isSetting: true }, path, resolver).resolution.target?.source,
    );
  };
  await parseFiles(requests, (batch, records) => {
    readRecords(records).forEach((parsed, at) => note(batch[at]?.file.path ?? '', parsed));
  });

  for (const { path } of files) {
    const { facts, links } = unordered.get(path) ?? {};
    if (!facts) continue;
    pages.open.set(path, facts);
    if (forwards.has(path)) pages.redirects.set(path, endOf(path, forwards));
    else {
      joinPages(facts, (index) => {
        const link = links?.[index];
        const target = link && link.kind !== 'tag' ? resolver.resolve(link, path).target : undefined;
        return target && unordered.get(endOf(target.source, forwards) ?? '')?.facts;
      });
    }
  }
  return pages;
}
