// What each link must reach once the files have moved.
import { pageOutput } from '../../names/output-paths.js';
import { folderOf, isExternal, type SourcePath } from '../../names/paths.js';
import type { Resolution, Target } from '../../resolve/resolver.js';
import { LONGEST_REDIRECT_CHAIN } from '../../site/redirects.js';
import type { Layout, LayoutView } from '../engine/layout.js';
import type { Relocation } from '../engine/relocation.js';
import { isWrittenRedirect } from '../engine/written-redirect.js';
import { findLinks, isWikitextRedirect } from './find-links.js';
import { resolveFound, type FoundLink } from './found-link.js';

export interface Reach {
  kind: 'reach';
  /** How the link was read, and what it found, before the move. */
  reference: FoundLink['reference'];
  resolution: Resolution;
  was: Target;
  target: Target;
  /** The fragment of a removed redirect that the link went through. */
  fragment?: string;
  view: LayoutView;
}

export type Goal =
  | Reach
  | { kind: 'none' }
  | { kind: 'external'; url: string; removed: SourcePath }
  | { kind: 'gone'; removed: SourcePath };

export class LinkGoals {
  constructor(
    private readonly before: Layout,
    private readonly after: Layout,
    private readonly relocation: Relocation,
  ) {}

  /** `holder` is the old path of the file that holds the link. */
  of(link: FoundLink, holder: SourcePath): Goal {
    if (link.wholePath === 'folder') return { kind: 'none' };
    const { reference, resolution, view } = this.resolveBefore(link, holder);
    const was = resolution.target;
    if (!was) return { kind: 'none' };

    let [end, fragment] = [was, ''];
    for (let step = 0; this.relocation.isRemoved(end.source); step++) {
      const next = step < LONGEST_REDIRECT_CHAIN ? this.forwardOf(end.source) : undefined;
      if (typeof next === 'string') return { kind: 'external', url: next, removed: was.source };
      if (!next?.target) return { kind: 'gone', removed: was.source };
      [end, fragment] = [next.target, fragment || next.fragment];
    }

    const viewAfter = view === 'published' && this.staysPublished(end) ? view : 'complete';
    const target = this.movedTarget(end, viewAfter);
    if (!target) return { kind: 'gone', removed: `${end.source}/` };
    const passedOn = resolution.fragment === '' && fragment !== '' ? fragment : undefined;
    return { kind: 'reach', reference, resolution, was, target, fragment: passedOn, view: viewAfter };
  }

  /** Whether what a query reads FROM was a note. A folder of that name comes first. */
  namesNote(path: string): boolean {
    const { files } = this.before;
    return files.has(`${path}.md`) && ![...files.keys()].some((file) => file.startsWith(`${path}/`));
  }

  /** The link with the place of whichever side of its bar names the page. */
  oriented(link: FoundLink, holder: SourcePath): FoundLink {
    const isSwapped = link.labelPlace && this.resolveBefore(link, holder).resolution.isSwapped;
    return isSwapped ? { ...link, ...link.labelPlace, isSwapped } : link;
  }

  /** `holder` is the new path of the file that holds the link. */
  isMet(goal: Reach, link: Pick<FoundLink, 'reference' | 'isSetting'>, holder: SourcePath): boolean {
    const { target, ambiguity } = resolveFound(link, holder, this.after.resolver(goal.view)).resolution;
    if (target?.output !== goal.target.output) return false;
    // A name that has become ambiguous would make a strict build fail.
    return !ambiguity || goal.resolution.ambiguity !== undefined;
  }

  private resolveBefore(
    link: FoundLink,
    holder: SourcePath,
  ): ReturnType<typeof resolveFound> & { view: LayoutView } {
    if (this.before.isPublished(holder)) {
      const found = resolveFound(link, holder, this.before.resolver('published'));
      if (found.resolution.target) return { ...found, view: 'published' };
    }
    return { ...resolveFound(link, holder, this.before.resolver('complete')), view: 'complete' };
  }

  /** Where a redirect page leads: to an address elsewhere, or into the site. A locked page does not forward. */
  private forwardOf(path: SourcePath): string | Resolution | undefined {
    const page = this.before.files.get(path);
    if (!page || page.passwords || this.before.privacy.policy.folder(folderOf(path)).passwords)
      return undefined;
    const redirect = page.settings?.redirect;
    if (redirect?.kind === 'link' && isExternal(redirect.target)) {
      return /^(?:https?:)?\/\//i.test(redirect.target) ? redirect.target : undefined;
    }
    const isRedirect = redirect !== undefined || isWikitextRedirect(page);
    if (!isRedirect && !isWrittenRedirect(page)) return undefined;
    const link = findLinks(page).at(isRedirect ? 0 : -1);
    return link && this.resolveBefore(link, path).resolution;
  }

  private staysPublished({ kind, source }: Target): boolean {
    const path = this.relocation.pathOf(source);
    if (kind !== 'folder') return this.after.isPublished(path);
    return this.after.resolver('published').folderTarget(path) !== undefined;
  }

  private movedTarget({ kind, source }: Target, view: LayoutView): Target | undefined {
    const path: string = this.relocation.pathOf(source);
    if (kind !== 'folder') return { kind, source: path, output: kind === 'page' ? pageOutput(path) : path };
    return this.after.resolver(view).folderTarget(path);
  }
}
