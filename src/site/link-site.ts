// The link stage: from all parsed pages to the site graph. It reads and writes no file.
import type { SourceTree } from '../source/scan.js';
import { arrangeSite, type LinkOptions } from './arrange-site.js';
import { FAVICON_NAMES } from '../names/file-kinds.js';
import type { Site, Text } from './graph.js';
import { attach } from './inbound-links.js';
import type { ParsedPages } from '../page/parsed-page.js';
import { choosePublishedFiles, type FileUses } from './published-files.js';
import type { ResolverMemory } from './resolver-memory.js';

function findFileUses(texts: Text[], drafts: Text[], site: Site, tree: SourceTree): FileUses {
  const { folders, finder, resolver } = site;
  const uses: FileUses = { openly: new Set(FAVICON_NAMES), privately: new Map() };
  const noteUses = (text: Text, isDraft: boolean): void => {
    for (const file of finder.filesUsedBy(text)) {
      if (!isDraft && !text.passwords) uses.openly.add(file);
      else uses.privately.set(file, { user: text.file.path, isDraft });
    }
  };
  for (const draft of drafts) noteUses(draft, true);
  for (const text of texts) noteUses(text, false);

  for (const { output } of new Set(folders.flatMap((folder) => [...folder.styles, ...folder.scripts]))) {
    uses.openly.add(output);
    for (const target of tree.styleUrls.get(output) ?? []) {
      uses.openly.add(resolver.resolve({ kind: 'asset', target }, output).target?.output ?? '');
    }
  }
  for (const { icon } of folders) if (icon?.kind === 'found') uses.openly.add(icon.output);
  return uses;
}

export function linkSite(
  tree: SourceTree,
  parsed: ParsedPages,
  options: LinkOptions,
  memory: ResolverMemory,
): Site {
  const { site, admission, folderTree } = arrangeSite(tree, parsed, options, memory);
  const problems = admission.read.flatMap((page) => page.problems).concat(site.problems);
  site.problems = problems;

  const texts = [...site.pages, ...site.furniture];
  for (const text of texts) {
    site.finder.linkText(text, problems);
    attach(text);
  }

  const uses = findFileUses(admission.assets.size > 0 ? texts : [], admission.drafts, site, tree);
  site.assets = choosePublishedFiles(admission.assets.values(), uses, tree.onRequest, folderTree, problems);
  folderTree.addFiles(site.assets);
  return site;
}
