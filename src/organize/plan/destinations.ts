// From a page's verdict to the path that the rules give it.
import { folderFor } from '../../names/unique-paths.js';
import {
  extensionOf,
  folderOf,
  foldersAbove,
  joinPath,
  nameOf,
  withoutExtension,
  type SourcePath,
} from '../../names/paths.js';
import { plainLabel } from '../classify/fields.js';
import type { PageEvidence } from '../classify/page-facts.js';
import { fillTemplate } from '../classify/path-templates.js';
import type { Rules } from '../classify/rules.js';
import type { Verdict } from '../classify/scoring.js';
import type { Workspace } from '../engine/layout.js';
import { diskKey, outputKey } from '../engine/placement.js';
import { isPathInSource } from '../engine/relocation.js';
import { roleOf } from '../engine/roles.js';

export type PlannedAction =
  { action: 'keep' | 'delete' | 'review'; note?: string } | { action: 'move'; to: SourcePath };

/** A category that nearly all pages have sorts nothing. */
const COMMONEST_CATEGORY = 0.8;
/** Of a list's pages, the share that must go to one folder for the list to follow. */
const MEMBERS_SHARE = 0.6;

export class Destinations {
  private readonly categorySizes = new Map<string, number>();
  private readonly folders = new Map<PageEvidence, SourcePath>();
  private readonly taken = new Set<string>();
  private readonly lastNumbers = new Map<string, number>();
  /** Folders by their key, so that `Places` is used where the rules say `places`. */
  private readonly spellings = new Map<string, SourcePath>();

  constructor(
    private readonly workspace: Workspace,
    private readonly rules: Rules,
    private readonly pages: PageEvidence[],
  ) {
    for (const category of pages.flatMap((page) => this.categoriesOf(page))) {
      this.categorySizes.set(category, (this.categorySizes.get(category) ?? 0) + 1);
    }
    for (const { path, type } of workspace.inventory.entries.values()) {
      if (type === 'folder') this.spellings.set(diskKey(path), path);
      else this.taken.add(outputKey(path));
    }
  }

  /** Such a page's place is known only after the others'. */
  followsMembers({ kind, type }: Verdict): boolean {
    return (this.rules.places.get(kind) ?? this.rules.places.get(type) ?? []).some(({ to }) =>
      to.includes('{members'),
    );
  }

  of(page: PageEvidence, { kind, type }: Verdict): PlannedAction {
    const places = this.rules.places.get(kind) ?? this.rules.places.get(type) ?? [];
    for (const { holds, to } of places) {
      if (holds(page) === undefined) continue;
      if (to === 'keep' || to === 'delete' || to === 'review') return { action: to };
      const filled = fillTemplate(to, (name) => this.valueOf(name, page));
      if (filled !== undefined && isPathInSource(filled.replace(/\/$/, ''))) return this.moveTo(page, filled);
    }
    return { action: 'keep', note: type === 'unknown' ? undefined : 'the rules have no place for it' };
  }

  private moveTo(page: PageEvidence, filled: string): PlannedAction {
    const folder = this.spelled(folderOf(filled));
    if (!this.workspace.layout.privacy.isOpenFolder(folder))
      return { action: 'review', note: `${folder} is locked or hidden` };
    if ([folder, ...foldersAbove(folder)].some((path) => this.taken.has(diskKey(path)))) {
      return { action: 'review', note: `a file stands where the folder ${folder} would be` };
    }

    this.folders.set(page, folder);
    const name = nameOf(filled);
    const wanted = joinPath(folder, name === '' ? nameOf(page.file) : name + extensionOf(page.file));
    const isThere = name === '' ? page.file.startsWith(`${folder}/`) : wanted === page.file;
    return isThere
      ? { action: 'keep', note: 'it is in its place' }
      : { action: 'move', to: this.freePath(wanted) };
  }

  private spelled(folder: SourcePath): SourcePath {
    if (folder === '') return '';
    const spelling =
      this.spellings.get(diskKey(folder)) ?? joinPath(this.spelled(folderOf(folder)), nameOf(folder));
    this.spellings.set(diskKey(folder), spelling);
    return spelling;
  }

  /** Old paths count as taken too, so that the plan stays sound whichever moves its reviewer drops. */
  private freePath(wanted: SourcePath): SourcePath {
    const stem = withoutExtension(wanted);
    let [path, number] = [wanted, this.lastNumbers.get(wanted) ?? 1];
    while (this.taken.has(outputKey(path)) || roleOf(path) !== 'page')
      path = `${stem}-${++number}${wanted.slice(stem.length)}`;
    this.lastNumbers.set(wanted, number);
    this.taken.add(outputKey(path));
    return path;
  }

  private valueOf(name: string, page: PageEvidence): string | undefined {
    if (name === 'name') return page.name;
    if (name === 'group') return page.group;
    if (name === 'category') return this.mainCategory(page);
    if (name === 'members') return this.membersFolder(page);
    if (name.startsWith('field:'))
      return folderFor([page.fields.get(plainLabel(name.slice('field:'.length))) ?? '']);
    const pattern = this.rules.captures.get(name);
    const [match] = pattern ? [...page.name.matchAll(pattern), ...page.title.matchAll(pattern)] : [];
    return (match?.slice(1).find(Boolean) ?? match?.[0])?.replace(/[^\p{L}\p{N}]+/gu, '-');
  }

  private categoriesOf({ categories }: PageEvidence): string[] {
    const meaningful = categories.filter((name) =>
      this.rules.ignoredCategories.every((pattern) => name.search(pattern) < 0),
    );
    return [...new Set(meaningful.map((name) => folderFor(name.split('/'))))].filter(Boolean);
  }

  /** The largest, since that makes the fewest folders. */
  private mainCategory(page: PageEvidence): string | undefined {
    const rank = (category: string): number => {
      const size = this.categorySizes.get(category) ?? 0;
      return size > this.pages.length * COMMONEST_CATEGORY ? 1.5 : size;
    };
    return this.categoriesOf(page).sort((a, b) => rank(b) - rank(a))[0];
  }

  private membersFolder({ linksTo }: PageEvidence): string | undefined {
    const counts = new Map<SourcePath | undefined, number>();
    for (const member of linksTo)
      counts.set(this.folders.get(member), (counts.get(this.folders.get(member)) ?? 0) + 1);
    return [...counts].find(([, count]) => count >= linksTo.size * MEMBERS_SHARE)?.[0];
  }
}
