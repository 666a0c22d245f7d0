// The edits that keep one document's links pointing at what they pointed at.
import { isUnicode } from '../../encoding/decode.js';
import { defaultLabel } from '../../markdown/wikilinks.js';
import { failure, warning, type Problem } from '../../problems/problems.js';
import { folderOf, followPath, withoutExtension, type SourcePath } from '../../names/paths.js';
import { findWikitextLinks } from '../../wikitext/site-page.js';
import { revised, type SourceDocument } from '../engine/documents.js';
import { applyEdits, lineCounter, type TextEdit } from '../engine/exact-text.js';
import type { Relocation } from '../engine/relocation.js';
import { findLinks, mayHaveLink } from './find-links.js';
import { isByName, type FoundLink } from './found-link.js';
import type { Goal, LinkGoals, Reach } from './link-goals.js';
import { namesFor, spellsFileName, splitName } from './name-spelling.js';
import {
  encodeBeyondAscii,
  encodeLike,
  formOf,
  pathsInForm,
  rebasedWay,
  typedPath,
  wayLike,
} from './path-spelling.js';

export interface LinkUpdate {
  /** The file's path before the move. */
  file: SourcePath;
  line: number;
  from: string;
  to: string;
}

export interface Repair {
  edits: TextEdit[];
  updates: LinkUpdate[];
  problems: Problem[];
}

/** Such a path cannot change how the Markdown around it is read. */
const PLAIN_PATH = /^[\w./#%-]+$/;
const QUERY_OR_FRAGMENT = /\?|(?<!&)#|#(?!\w+;)/;

export class DocumentRepair {
  private readonly holder: SourcePath;
  private likesDot: boolean | undefined;

  constructor(
    private readonly document: SourceDocument,
    private readonly goals: LinkGoals,
    private readonly relocation: Relocation,
  ) {
    this.holder = relocation.pathOf(document.path);
  }

  run(): Repair {
    const repair: Repair = { edits: [], updates: [], problems: [] };
    const { path, text, format } = this.document;
    if (!mayHaveLink(this.document, (link) => this.needsAttention(this.goals.oriented(link, path))))
      return repair;

    const lineAt = lineCounter(text);
    const links = findLinks(this.document).map((link) => {
      return { link: this.goals.oriented(link, path), goal: this.goals.of(link, path) };
    });
    let needsProof = false;
    for (const { link, goal } of links) {
      const { start, end, reference } = link;
      const [from, to] = [this.written(link), this.respelled(link, goal)];
      const isLost = goal.kind === 'gone' || (goal.kind === 'external' && to === from);
      if (to === from && !isLost) continue;

      const line = start < 0 ? undefined : lineAt(start);
      if (isLost) repair.problems.push(warning(path, `links to ${goal.removed}, which is removed`, line));
      if (to === from) continue;
      if (to === undefined || line === undefined) {
        repair.problems.push(
          failure(path, `the link "${from}" cannot be rewritten to keep its target`, line),
        );
        continue;
      }
      repair.edits.push({ start, end, text: to });
      repair.updates.push({ file: path, line, from, to });
      needsProof ||= format !== 'markdown' || link.isSetting || isByName(reference) || !PLAIN_PATH.test(to);
    }
    if (needsProof && !this.holdsAsMeant(links, repair.edits)) {
      const { line, to } =
        repair.updates.find((update) => !PLAIN_PATH.test(update.to)) ?? repair.updates[0] ?? {};
      repair.problems.push(
        failure(path, `a link here would be misread as "${to}"; choose a plainer name`, line),
      );
    }
    return repair;
  }

  private written({ start, end, reference }: FoundLink): string {
    return start < 0 ? reference.target : this.document.text.slice(start, end);
  }

  private needsAttention(link: FoundLink): boolean {
    const goal = this.goals.of(link, this.document.path);
    return (
      goal.kind === 'gone' || goal.kind === 'external' || this.respelled(link, goal) !== this.written(link)
    );
  }

  /** Reads the edited text again: a new name may hold signs that mean something where it stands. */
  private holdsAsMeant(links: { link: FoundLink; goal: Goal }[], edits: TextEdit[]): boolean {
    const edited = revised(this.document, this.holder, applyEdits(this.document.text, edits));
    if (this.document.settings && !edited.settings) return false;
    const after = findLinks(edited);
    const remaining = links.filter(({ link, goal }) => goal.kind !== 'external' || isByName(link.reference));
    return (
      after.length === remaining.length &&
      remaining.every(
        ({ goal }, at) =>
          goal.kind !== 'reach' || this.goals.isMet(goal, after[at] as FoundLink, this.holder),
      )
    );
  }

  /** The text for the link's target, which is mostly the old one. Undefined where none will do. */
  private respelled(link: FoundLink, goal: Goal): string | undefined {
    if (link.wholePath) return this.byWholePath(link, goal);
    if (goal.kind === 'reach')
      return isByName(goal.reference) ? this.byName(link, goal) : this.byPath(link, goal);
    if (isByName(link.reference)) return this.written(link);
    if (goal.kind === 'external')
      return goal.url.replace(/[\s"'()<>\\]/g, (sign) => encodeLike(sign, '', false));
    const moves: [SourcePath, SourcePath] = [this.document.path, this.holder];
    const way = rebasedWay(typedPath(link.reference.target), moves, (path) => this.relocation.pathOf(path));
    return way === undefined ? this.written(link) : this.urlText(link, way);
  }

  private byWholePath(link: FoundLink, goal: Goal): string | undefined {
    const typed = link.reference.target.normalize('NFC');
    const { vaultFolder = '' } = this.document.flavor;
    const root = vaultFolder === '' ? '' : `${vaultFolder}/`;
    const start = [root, `/${root}`].find((prefix) => prefix && typed.startsWith(prefix)) ?? '';
    const path = typed.slice(start.length).replace(/\/$/, '');
    const ofFolder = this.goals.namesNote(path)
      ? withoutExtension(this.relocation.pathOf(`${path}.md`))
      : this.relocation.pathOf(path);
    const moved = goal.kind === 'reach' && goal.was.source !== goal.target.source ? goal.target.source : path;
    const newPath = link.wholePath === 'folder' ? ofFolder : moved;
    if (newPath === path) return this.written(link);
    return /["\\]/.test(newPath) ? undefined : start + newPath + (typed.endsWith('/') ? '/' : '');
  }

  private byPath(link: FoundLink, goal: Reach): string | undefined {
    const { path, text } = this.document;
    const { was, target, fragment } = goal;
    const stillWorks = fragment === undefined && this.goals.isMet(goal, link, this.holder);
    if (stillWorks && path === this.holder && was.source === target.source) return this.written(link);

    const typed = typedPath(link.reference.target).replaceAll('\\', '/');
    const named = followPath(folderOf(path), typed) ?? '';
    const form = formOf(named, was);
    this.likesDot ??= text.includes('(./');
    const waysTo = (to: Reach['target'], from: SourcePath): string[] => {
      return pathsInForm(form, to, typed.endsWith('/')).map((way) =>
        wayLike(typed, from, way, this.likesDot === true),
      );
    };
    const ways = waysTo(target, this.holder);
    if (stillWorks && ways[0] === waysTo(was, path)[0]) return this.written(link);

    const way = ways.find((candidate) => {
      const reference = { kind: 'link', target: encodeLike(candidate, '', false) } as const;
      return this.goals.isMet(goal, { reference }, this.holder);
    });
    return way === undefined ? undefined : this.urlText(link, way, fragment);
  }

  private urlText(link: FoundLink, way: string, fragment?: string): string {
    const written = this.written(link);
    const cut = QUERY_OR_FRAGMENT.exec(written)?.index ?? written.length;
    const url = encodeLike(way, written.slice(0, cut), this.document.text[link.start - 1] === '<');
    const suffix = written.slice(cut);
    const passedOn = fragment === undefined ? '' : `#${encodeLike(fragment, '', false)}`;
    const fit = isUnicode(this.document.encoding) ? String : encodeBeyondAscii;
    return fit(url) + (passedOn ? suffix.replace(/#$/, '') : suffix) + fit(passedOn);
  }

  private byName(link: FoundLink, goal: Reach): string | undefined {
    const { was, target, resolution, fragment } = goal;
    const written = this.written(link);
    const [name, suffix] = splitName(written, resolution.fragment);
    // A title may still answer to the old name, but other programs know a page by its file alone.
    const isOutdated = spellsFileName(name, was) && !spellsFileName(name, target) && target.kind !== 'folder';
    const asWritten = { ...link, reference: this.referenceFor(link, written) };
    if (!isOutdated && fragment === undefined && this.goals.isMet(goal, asWritten, this.holder))
      return written;

    const ending = fragment === undefined ? suffix : `#${fragment}`;
    const names = namesFor(name, was, target, this.holder);
    // In wikitext a slash alone would mean a subpage.
    if (this.document.format === 'wikitext')
      names.push(...names.filter((other) => other.startsWith('/')).map((other) => `:${other}`));
    const newName = names.find((candidate) => {
      return this.goals.isMet(
        goal,
        { ...link, reference: this.referenceFor(link, candidate + ending) },
        this.holder,
      );
    });
    if (newName === undefined) return undefined;
    const needsLabel = link.showsTarget && link.reference.kind === 'wikilink';
    return needsLabel ? this.labelled(link, newName + ending, written) : newName + ending;
  }

  /** So that the reader sees the same words as before, where the folder's tool has a way to say that. */
  private labelled(link: FoundLink, target: string, written: string): string {
    const { pages, links } = this.document.flavor;
    if (this.document.format === 'wikitext') return `${target}|${written}`;
    if (pages.dialect.outliner || (links.showsTitles && !link.isProperty)) return target;
    const label = defaultLabel(written, pages.dialect);
    const isLabelFirst = pages.dialect.wikilinkTarget === 'right' && !link.isProperty;
    return (isLabelFirst ? [label, target] : [target, label]).join(this.bar(link));
  }

  /** What the resolver would be asked if this text stood in the link, at the document's new place. */
  private referenceFor(link: FoundLink, text: string): FoundLink['reference'] {
    const { reference } = link;
    if (link.isSwapped) return { ...reference, label: text };
    if (link.isSetting || link.isProperty || this.document.format !== 'wikitext') {
      return text === this.written(link) ? reference : { kind: reference.kind, target: text };
    }
    const colon = this.document.text[link.start - 1] === ':' ? ':' : '';
    const sample = reference.kind === 'wiki-file' ? `[[File:${text}]]` : `[[${colon}${text}]]`;
    return findWikitextLinks(sample, this.holder)[0]?.link ?? { kind: 'wikilink', target: '' };
  }

  /** In a table row, other programs take a bare bar for the end of the cell. */
  private bar({ start }: FoundLink): string {
    const { text, format } = this.document;
    return format === 'markdown' && text[text.lastIndexOf('\n', start) + 1] === '|' ? '\\|' : '|';
  }
}
