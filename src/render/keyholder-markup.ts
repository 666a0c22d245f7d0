// What every page of a site with secrets or locks holds for readers with a key. It is the same on all of
// them, so that it does not tell which have secrets.
import { escapeHtml } from '../html/escape.js';
import { GATE_SCRIPT, PART_MARK } from '../lock/vault.js';
import { rootUrl, type OutputPath } from '../names/paths.js';
import type { PageContent } from './page-content.js';

export function secretsTags(output: OutputPath, salt: string): string {
  const script = rootUrl(output) + GATE_SCRIPT;
  return `<script src="${script}" data-salt="${escapeHtml(salt)}" data-path="${escapeHtml(output)}"></script>`;
}

/** In a template of the user's, the script can find the parts only by such marks. */
export function withMarkedParts({
  addedHeading,
  text,
  header,
  footer,
  siteFooter,
}: PageContent): PageContent {
  const marked = (name: string, html: string): string =>
    `<!--${PART_MARK}${name}-->${html}<!--/${PART_MARK}${name}-->`;
  return {
    addedHeading,
    text: marked('text', text),
    header: header && marked('header', header),
    footer: footer && marked('footer', footer),
    siteFooter: siteFooter && marked('siteFooter', siteFooter),
  };
}
