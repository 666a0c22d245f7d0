// Keeps "exclude" and "whitelist" in the root's config.json true: an entry follows what it names.
// Whatever this misses, the comparison of fates refuses.
import { folderOf, type SourcePath } from '../../names/paths.js';
import { CONFIG_NAME } from '../../privacy/filters.js';
import { plainPath } from '../../privacy/list-file.js';
import { textsOfKey } from '../../settings/json.js';
import type { LinkUpdate } from '../links/link-repair.js';
import type { SourceDocument } from './documents.js';
import { lineCounter, quoted, type TextEdit } from './exact-text.js';
import type { Entry } from './inventory.js';
import type { Workspace } from './layout.js';
import type { Relocation } from './relocation.js';

/** What is to stand in the place of one entry. Undefined where it stays. */
type Follow = (entry: string, workspace: Workspace, relocation: Relocation) => string[] | undefined;

const followExclusion: Follow = (entry, { inventory, layout }, relocation) => {
  const { excluded } = layout.privacy.filtersFrom({ exclude: [entry] });
  const named = [...inventory.entries.keys()].filter((path) => excluded.has(path.toLowerCase()));
  const moved = named.map((path) => relocation.pathOf(path));
  return moved.some((path, at) => path !== named[at]) ? moved : undefined;
};

/** A pattern is any part of a path. It names the files and folders at which it first matches. */
const followPattern: Follow = (entry, { inventory }, relocation) => {
  const pattern = plainPath(entry).replace(/^\.\/(?=.)/, '');
  const spelled = (path: SourcePath, type: Entry['type']): string =>
    type === 'folder' ? `/${path}/` : `/${path}`;
  const matches = (path: SourcePath, type: Entry['type']): boolean => spelled(path, type).includes(pattern);
  const named = [...inventory.entries.values()].filter(({ path, type }) => {
    return matches(path, type) && !matches(folderOf(path), 'folder');
  });
  const escaped = named.filter(({ path, type }) => !matches(relocation.pathOf(path), type));
  if (escaped.length === 0) return undefined;
  const kept = escaped.length < named.length ? [entry] : [];
  return [...kept, ...escaped.map(({ path, type }) => spelled(relocation.pathOf(path), type))];
};

export function followLists(
  workspace: Workspace,
  relocation: Relocation,
): { config?: SourceDocument; edits: TextEdit[]; updates: LinkUpdate[] } {
  const edits: TextEdit[] = [];
  const updates: LinkUpdate[] = [];
  const config = [...workspace.documents.values()].find(({ path }) => path.toLowerCase() === CONFIG_NAME);
  if (!config || workspace.inventory.entries.get(config.path)?.type !== 'file') return { edits, updates };

  const lineAt = lineCounter(config.text);
  for (const [key, follow] of Object.entries({ exclude: followExclusion, whitelist: followPattern })) {
    for (const { text, start, end, isInList } of textsOfKey(config.text, key)) {
      const entries = follow(text, workspace, relocation);
      if (!entries) continue;
      const written = entries.map((entry) => quoted(entry, config.encoding)).join(', ');
      edits.push({ start, end, text: isInList || entries.length === 1 ? written : `[${written}]` });
      updates.push({ file: config.path, line: lineAt(start), from: text, to: entries.join(', ') });
    }
  }
  return { config, edits, updates };
}
