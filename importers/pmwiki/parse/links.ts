// The nodes for each form of link.
import { decodeHTMLStrict } from 'entities';
import { text } from '../../../src/document/nodes.js';
import type { Inline } from '../../../src/document/tree.js';
import { shownTarget } from '../expand/trails.js';
import { titleOf } from '../expand/variables.js';
import { VARIES } from '../kept.js';
import { LOSSES } from '../losses.js';
import { spaced } from '../page-names.js';
import { splitLink } from '../scan.js';
import type { View } from '../view.js';
import { attachmentDestination, pageUrl, rewrittenUrl, type FileDestination } from './destinations.js';
import { buildInlines } from './inline.js';

const GROUP_SIGNS: Record<string, string> = { '~': 'Profiles/', '!': 'Category/' };

function linkOrText(url: string | undefined, children: Inline[], title?: string): Inline[] {
  return url === undefined ? children : [{ type: 'link', url, title, children }];
}

/** Undefined unless the target starts with a known prefix, or is a path on the old server. */
function prefixedDestination(target: string, view: View): FileDestination | undefined {
  if (/^\/[^/]/.test(target)) return { url: rewrittenUrl(target, view) };
  const colon = target.indexOf(':');
  const [prefix, rest] = [target.slice(0, Math.max(0, colon)), target.slice(colon + 1)];
  const pattern = view.site.interMap.get(prefix);
  if (pattern === undefined) return undefined;
  if (prefix === 'Attach') return attachmentDestination(rest, view);
  const url = pattern.replaceAll('$1', () => rest);
  return { url: rewrittenUrl(url, view) };
}

/** `address` starts with a known prefix. */
export function bareLink(address: string, view: View): Inline[] {
  const decoded = decodeHTMLStrict(address);
  return linkOrText(prefixedDestination(decoded, view)?.url, [text(decoded.replace(/^mailto:/, ''))]);
}

export function bareImage(address: string, alt: string, view: View): Inline[] {
  const { url, isMissing } = prefixedDestination(decodeHTMLStrict(address), view) ?? {};
  if (url === undefined || isMissing) {
    view.leaveOut(LOSSES.linkDetail, alt);
    return linkOrText(url, [text(address)]);
  }
  return [{ type: 'image', url, alt: decodeHTMLStrict(view.kept.restore(alt)) }];
}

/** A WikiWord that names no page was seldom meant as a link. */
export function wikiWordLink(word: string, view: View): Inline[] {
  const name = view.resolve(word);
  const shown = shownTarget(word);
  const label = [text(view.switches.has('spacewikiwords') ? spaced(shown) : shown)];
  return name && view.site.layout.fileOf(name) ? linkOrText(pageUrl(name, '', view), label) : label;
}

export function variableLink(variable: string, page: string, view: View): Inline[] {
  return linkOrText(pageUrl(page, variable, view), [{ type: 'inlineCode', value: `$${variable}` }]);
}

/** `[[#name]]`. */
export function anchor(id: string, view: View): Inline[] {
  if (view.anchors.has(id) || view.isShared) return [];
  view.anchors.add(id);
  return [{ type: 'anchor', id }];
}

function splitTooltip(target: string): [string, string | undefined] {
  const quote = target.endsWith('"') ? target.lastIndexOf('"', target.length - 2) : -1;
  return quote > 0 ? [target.slice(0, quote), target.slice(quote + 1, -1)] : [target, undefined];
}

/** `body` stood between the brackets, and `suffix` just after them. `setAside` prepares a label. */
export function bracketLink(
  body: string,
  suffix: string,
  view: View,
  setAside: (label: string) => string,
): Inline[] {
  const { target: given, label } = splitLink(body);
  const [withBrackets, tooltip] = splitTooltip(given);
  const written = withBrackets.replace(/^[~!]/, (sign) => GROUP_SIGNS[sign] ?? sign);
  const plain = (markup: string): string => decodeHTMLStrict(view.kept.restore(markup));
  const target = plain(written.replace(/[()]|'{2,}|@@|\[[-+]+|[-+]+\]/g, '')).trim();
  // A menu has no use for the old wiki's commands, nor for the words around them.
  const leaveOutOfMenu = (): Inline[] => {
    view.leaveOut(LOSSES.sideBar, (label ?? given) + suffix);
    return [text(VARIES)];
  };
  if (view.options.purpose === 'menu' && /[?&]action=/.test(target)) return leaveOutOfMenu();

  const prefixed = prefixedDestination(target, view);
  const isHere = /^[#?]/.test(target);
  const name = prefixed || isHere ? undefined : view.site.wiki.resolveLeniently(view.page.name, target);
  const labelNodes = (): Inline[] => {
    if (label === '#') return [text(`[${++view.numberedLinks}]`)];
    if (label === '+' && view.options.purpose !== 'glance')
      return [text((name ? titleOf(name, view) : target) + suffix)];
    if (label) return buildInlines(setAside(label) + suffix, view);
    return buildInlines(shownTarget(written, !prefixed) + suffix, view);
  };
  const fragment = /#([^?#]*)/.exec(target)?.[1] ?? '';
  const here = isHere ? view.site.layout.linkToAnchor(fragment) : undefined;
  const url = prefixed ? prefixed.url : name ? pageUrl(name, fragment, view) : here;
  if (url === undefined) view.leaveOut(LOSSES.linkDetail, tooltip ?? '');
  if (url === undefined && view.options.purpose === 'menu') return leaveOutOfMenu();
  return linkOrText(url, labelNodes(), tooltip && plain(tooltip));
}
