// What a move changes about who can read a file.
import { folderOf, type SourcePath } from '../../names/paths.js';
import { opensFor, type Fate, type FateKind } from '../../privacy/fate.js';
import { bothFilters, type Filters } from '../../privacy/filters.js';
import type { PagePrivacy, Policy } from '../../privacy/policy.js';
import { warning, type Problem } from '../../problems/problems.js';
import { isUnicode } from '../../encoding/decode.js';
import type { SourceDocument } from './documents.js';
import { privacyOf } from './layout-privacy.js';
import type { Layout } from './layout.js';
import type { Relocation } from './relocation.js';
import { roleOf, type Role } from './roles.js';

const ROLE_NAMES: Record<Role, string> = {
  page: 'an ordinary page',
  furniture: 'a menu, header or footer',
  file: 'an ordinary file',
  private: 'a file that is never published',
};

const OPENNESS: FateKind[] = ['withheld', 'locked', 'unlisted', 'public'];

/** One way to build the source, before the change and after it. */
interface Build {
  before: Policy;
  after: Policy;
  /** Its page is taken to be ready, so that a draft does not leave its folder's password unnoticed. */
  isOnceReady: boolean;
  /** For messages: the flags of this build, if it has any. */
  remark: string;
}

function buildsToCompare({ privacy: before }: Layout, { privacy: after }: Layout): Build[] {
  const withFlags = (flags: Filters | undefined, remark: string): Build[] =>
    [false, true].map((isOnceReady) => {
      const [was, is] = [before, after].map((privacy) => {
        const filters = flags ? bothFilters(privacy.configured, flags) : privacy.configured;
        return privacy.policyWith({ ...filters, drafts: isOnceReady });
      }) as [Policy, Policy];
      return { before: was, after: is, isOnceReady, remark };
    });
  const flagged = before.lastFlags().filter(({ flags }) => flags.excluded.size + flags.whitelists.length > 0);
  return [
    ...withFlags(undefined, ''),
    ...flagged.flatMap(({ output, flags }) =>
      withFlags(flags, ` (by --exclude and --whitelist of the last build to ${output})`),
    ),
  ];
}

function onceReady({ privacy, passwords }: PagePrivacy): PagePrivacy {
  return {
    privacy: { draft: false, marked: true, hidden: privacy.hidden, secret: privacy.secret },
    passwords,
  };
}

/** A copied file counts as one that no page uses, which is when its place matters. */
function fateUnder(policy: Policy, path: SourcePath, page: PagePrivacy): Fate {
  if (roleOf(path) !== 'file') return policy.page(path, page);
  const fate = policy.file(path);
  return fate.kind === 'withheld' ? fate : (policy.unusedFile(path) ?? fate);
}

function isMoreOpen(fate: Fate, than: Fate): boolean {
  if (fate.kind !== 'locked' || than.kind !== 'locked')
    return OPENNESS.indexOf(fate.kind) > OPENNESS.indexOf(than.kind);
  return !opensFor(than.passwords, fate.passwords) || (fate.isListed === true && !than.isListed);
}

/** To the public one secret folder is as closed as another, but its audience may be wider. */
function losesSecrecy(before: Policy, after: Policy, path: SourcePath, to: SourcePath): boolean {
  const marksOf = (policy: Policy, file: SourcePath): string[] => {
    return policy.folder(folderOf(file)).secrets.map(({ names }) => names.join(' ').toLowerCase());
  };
  return marksOf(before, path).some((mark) => !marksOf(after, to).includes(mark));
}

function describeExposure(was: Fate, is: Fate): string {
  if (was.kind === 'locked' && !opensFor(was.passwords, is.passwords))
    return "it loses its folder's password";
  if (was.kind === 'locked') return 'its title is no longer hidden';
  return `it becomes ${is.kind}, while now it ${was.reason}`;
}

/** How a file's fate changes. An exposure in any build counts before a restriction in another. */
function changeOfFate(
  path: SourcePath,
  to: SourcePath,
  page: SourceDocument | undefined,
  builds: Build[],
): { message: string; isExposure: boolean } | undefined {
  let note: string | undefined;
  for (const { before, after, isOnceReady, remark } of builds) {
    const privacy = isOnceReady ? onceReady(privacyOf(page)) : privacyOf(page);
    const [was, is] = [fateUnder(before, path, privacy), fateUnder(after, to, privacy)];
    if (is.kind === 'withheld' && losesSecrecy(before, after, path, to))
      return { message: 'it loses its folder\'s "secret"', isExposure: true };
    if (isMoreOpen(is, was)) return { message: describeExposure(was, is) + remark, isExposure: true };
    if (!isMoreOpen(was, is)) continue;
    note ??=
      is.kind === 'locked'
        ? "it comes under a folder's password"
        : `it becomes ${is.kind}: it ${is.reason}${remark}`;
  }
  return note === undefined ? undefined : { message: note, isExposure: false };
}

/** All files are compared, since moving a config.json uncovers those that stay. */
export function compareFates(
  before: Layout,
  after: Layout,
  relocation: Relocation,
): { exposures: Problem[]; notes: Problem[] } {
  const exposures: Problem[] = [];
  const notes: Problem[] = [];
  const builds = buildsToCompare(before, after);
  for (const [path, page] of before.files) {
    const role = roleOf(path);
    const isGone = relocation.isRemoved(path) || relocation.pathOf(path) !== path;
    if (isGone && before.surroundings.listFiles.has(path.toLowerCase())) {
      exposures.push(
        warning(path, 'the last build read this list for --exclude or --whitelist, and would miss it'),
      );
    }
    if (relocation.isRemoved(path) || role === 'private') continue;
    const to = relocation.pathOf(path);
    const where = to === path ? '' : `as ${to} `;
    const change = changeOfFate(path, to, page, builds);
    if (change) (change.isExposure ? exposures : notes).push(warning(path, where + change.message));
    if (to !== path && roleOf(to) !== role)
      notes.push(warning(path, `${where}it is ${ROLE_NAMES[roleOf(to)]}`));

    const encoding = page && !isUnicode(page.encoding) ? page.encoding : undefined;
    const [stated, statedAfter] = [
      before.folders.encodingIn(folderOf(path)),
      after.folders.encodingIn(folderOf(to)),
    ];
    if (encoding && stated !== statedAfter && encoding !== statedAfter) {
      notes.push(
        warning(path, `${where}it is under another "encoding" setting, and may not be read as ${encoding}`),
      );
    }
  }
  return { exposures, notes };
}
