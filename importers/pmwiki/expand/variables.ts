// Page variables such as `{$Title}`, and text variables such as `{Other$:Summary}`.
import { withoutTokenSigns } from '../kept.js';
import { DEEPEST_INSERTION } from '../limits.js';
import { groupOf, shortNameOf, spaced } from '../page-names.js';
import { findEnclosed, HIDDEN_VARIABLE } from '../scan.js';
import type { PmWikiPage } from '../store/read-pages.js';
import type { View } from '../view.js';
import { DEFAULT_TIME_FORMAT, formatTime } from './dates.js';
import { setAsideEscapes } from './escapes.js';
import { publicTextOf } from './members-only.js';
import { qualify } from './sections.js';

export const VARIABLE_NAME = String.raw`\$:?[\p{L}\p{N}_][\p{L}\p{N}_-]*`;
const VARIABLE = new RegExp(String.raw`\{(\*|[\p{L}\p{N}_./-]*)(${VARIABLE_NAME})\}`, 'gu');
const VISIBLE_VARIABLE = /^:*[ \t]*([\p{L}\p{N}_][\p{L}\p{N}_-]*)[ \t]*:[ \t]?(.*)$/gmu;
const SAME_IN_A_GROUP = /^\$(?:Group|Site|Default|Wiki|Script|Action|Auth)/;
/** As in `{{$BaseName}$Title}`. */
const NESTED_VARIABLE = /\{[\p{L}\p{N}_./-]{0,100}\{[*\p{L}\p{N}_./-]{0,100}\$/u;

const textVariables = new WeakMap<PmWikiPage, Map<string, string>>();

export function textVariablesOf(page: PmWikiPage): Map<string, string> {
  let values = textVariables.get(page);
  if (values) return values;
  values = new Map();
  const text = publicTextOf(page);
  for (const [, name = '', value = ''] of text.matchAll(VISIBLE_VARIABLE)) values.set(name, value);
  for (const { opening, body } of findEnclosed(text, HIDDEN_VARIABLE)) values.set(opening[1] ?? '', body);
  textVariables.set(page, values);
  return values;
}

export function titleOf(name: string, view: View, alwaysSpaced = false): string {
  const page = view.read(name);
  const isSpaced = alwaysSpaced || view.site.wiki.config.spaceWikiWords;
  return (
    (page && view.site.metadataOf(page).title) || (isSpaced ? spaced(shortNameOf(name)) : shortNameOf(name))
  );
}

type Variable = (name: string, page: PmWikiPage | undefined, view: View) => string | undefined;

const scriptUrl = (view: View): string => view.site.oldUrl?.href.replace(/\/$/, '') ?? '';

/** `page` is undefined where it is missing or protected. Host addresses and passwords have no entry. */
const PAGE_VARIABLES: Record<string, Variable> = {
  $FullName: (name) => name,
  $Group: groupOf,
  $Groupspaced: (name) => spaced(groupOf(name)),
  $Name: shortNameOf,
  $Namespaced: (name) => spaced(shortNameOf(name)),
  $BaseName: (name, _, view) => view.site.wiki.baseNameOf(name),
  $RequestedPage: (_, __, view) => view.page.name,
  $Title: (name, _, view) => titleOf(name, view),
  $Titlespaced: (name, _, view) => titleOf(name, view, true),
  $Description: (_, page, view) => page && view.site.metadataOf(page).description,
  $LastModified: (_, page) => (page?.time ? formatTime(page.time, DEFAULT_TIME_FORMAT) : ''),
  $LastModifiedTime: (_, page) => page?.time?.toString(),
  $LastModifiedBy: (_, page) => page?.author,
  $LastModifiedSummary: (_, page) => page?.summary,
  $GroupHomePage: (name, _, view) => view.site.wiki.homeOf(groupOf(name)),
  $GroupHomePageName: (name, _, view) => shortNameOf(view.site.wiki.homeOf(groupOf(name))),
  $GroupHomePageTitle: (name, _, view) => titleOf(view.site.wiki.homeOf(groupOf(name)), view),
  $GroupHomePageTitlespaced: (name, _, view) => titleOf(view.site.wiki.homeOf(groupOf(name)), view, true),
  $PageUrl: (name, _, view) => `${scriptUrl(view)}/${name.replace('.', '/')}`,
  $ScriptUrl: (_, __, view) => scriptUrl(view),
  $WikiTitle: (_, __, view) => view.site.wiki.config.title ?? 'PmWiki',
  $DefaultGroup: (_, __, view) => view.site.wiki.config.defaultGroup,
  $DefaultName: (_, __, view) => view.site.wiki.config.defaultName,
  $SiteGroup: () => 'Site',
  $SiteAdminGroup: () => 'SiteAdmin',
  $Action: () => 'browse',
  $Author: () => '',
  $AuthId: () => '',
};

/** A recipe or skin may have defined it. */
function isUnknown(variable: string, view: View): boolean {
  if (variable.startsWith('$:') || Object.hasOwn(PAGE_VARIABLES, variable)) return false;
  view.note('unknown-variable', `the variable {${variable}} is unknown, and was left empty`);
  return true;
}

/** Markup. `variable` starts with its `$`. */
export function variableValue(name: string, variable: string, view: View): string {
  if (isUnknown(variable, view)) return '';
  const page = view.read(name);
  if (!variable.startsWith('$:'))
    return withoutTokenSigns(PAGE_VARIABLES[variable]?.(name, page, view) ?? '');
  if (name === view.page.name) view.shownVariables.add(variable.slice(2));
  const value = page && textVariablesOf(page).get(variable.slice(2));
  return value ? qualify(value.trim(), name, view) : '';
}

export function fillVariables(text: string, view: View, depth = 0): string {
  const translated = text.replace(/\$\[([^\]\n]{1,500})\]/g, '$1');
  const filled = translated.replace(VARIABLE, (_, reference: string, variable: string) => {
    if (isUnknown(variable, view)) return '';
    const isViewed = reference === '' || reference === '*';
    if (isViewed && view.isShared && !SAME_IN_A_GROUP.test(variable)) return view.varyingPart();
    const name = isViewed ? view.page.name : view.resolve(reference);
    if (name === undefined || depth >= DEEPEST_INSERTION) return '';
    return fillVariables(setAsideEscapes(variableValue(name, variable, view), view), view, depth + 1);
  });
  const mayHaveMore = filled !== translated && NESTED_VARIABLE.test(translated);
  return mayHaveMore ? fillVariables(filled, view, depth + 1) : filled;
}
