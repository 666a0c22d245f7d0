// `-{...}-` steers the conversion between scripts on Chinese, Serbian and some other wikis.
import type { PageContext } from './context.js';
import type { Markers } from './markers.js';

const CONVERTING = /^(?:zh|sr|sh|kk|ku|uz|tg|gan|iu|shi|crh|wuu)(?:-|$)/;
const RULE = /-\{(?:([A-Za-z;-]*)\|)?([^{}]*)\}-/g;
/** The semicolon that ends an entity parts nothing. */
const SEMICOLON = String.raw`(?<!&#?\w{1,32});`;
const VARIANT = new RegExp(String.raw`(?:^|${SEMICOLON})\s*[a-z]{2,3}(?:-[a-z]+)?\s*:`);
const LAST_SEMICOLON = new RegExp(`${SEMICOLON}$`);

/** Keeps the first variant that a rule offers. */
export function resolveVariants(text: string, { wiki, omissions }: PageContext, markers: Markers): string {
  if (!CONVERTING.test(wiki.site.language ?? '')) return text;
  return text.replace(RULE, (_, flags: string | undefined, body: string) => {
    if (flags === 'R') return body;
    const variants = body.split(VARIANT).filter((variant) => variant !== '');
    const shown = /^[HT-]$/.test(flags ?? '') ? '' : (variants.shift() ?? '');
    omissions.leaveOut(
      'page-metadata',
      'spellings for other variants of the language',
      markers.wordsOf(variants.join(' ')),
    );
    return shown.replace(LAST_SEMICOLON, '');
  });
}
