// What a move changes about who can read a file.
import { warning, type Problem } from '../../problems/problems.js';
import { folderOf } from '../../names/paths.js';
import type { SourceDocument } from './documents.js';
import type { Layout } from './layout.js';
import type { Protection } from './protection.js';
import type { Relocation } from './relocation.js';
import { roleOf, type Role } from './roles.js';

const ROLE_NAMES: Record<Role, string> = {
  page: 'an ordinary page',
  furniture: 'a menu, header or footer',
  file: 'an ordinary file',
  private: 'a file that is never published',
};

/** The setting that covers a file under `from` and not under `to`. A page's own setting goes with it. */
function missingSetting(
  from: Protection,
  to: Protection,
  page: SourceDocument | undefined,
): string | undefined {
  if (to.hidden) return undefined;
  if (from.hidden) return '"hidden" setting';
  if (from.draft && !to.draft && !page?.privacy?.draft) return '"draft" setting';
  const staysLocked = to.passwords?.every((password) => from.passwords?.includes(password));
  if (from.passwords && !staysLocked && !page?.hasOwnPassword) return 'password';
  return from.unlisted && !to.unlisted && !page?.privacy?.hidden ? '"hidden" setting' : undefined;
}

/** All files are compared, since moving a config.json uncovers those that stay. */
export function compareProtection(
  before: Layout,
  after: Layout,
  relocation: Relocation,
): { exposures: Problem[]; notes: Problem[] } {
  const exposures: Problem[] = [];
  const notes: Problem[] = [];
  for (const [path, page] of before.files) {
    const role = roleOf(path);
    if (relocation.isRemoved(path) || role === 'private') continue;
    const to = relocation.pathOf(path);
    const [was, is] = [before.protections.of(folderOf(path)), after.protections.of(folderOf(to))];
    const [lost, gained] = [missingSetting(was, is, page), missingSetting(is, was, page)];
    const where = to === path ? '' : `as ${to} `;
    if (lost) exposures.push(warning(path, `${where}it loses its folder's ${lost}`));
    else if (gained) notes.push(warning(path, `${where}it comes under a folder's ${gained}`));
    if (to !== path && roleOf(to) !== role)
      notes.push(warning(path, `${where}it is ${ROLE_NAMES[roleOf(to)]}`));
  }
  return { exposures, notes };
}
