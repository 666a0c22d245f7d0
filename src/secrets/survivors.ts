// A second line of defence: what the parser took for a secret must not be one that the search for them missed.
import type { PageOutline } from '../page/page-outline.js';
import { InputError } from '../problems/problems.js';
import { isSecretHeading } from './headings.js';

const SECRET_BOX = /<[a-z]+ [^<>]*?(?:data-callout="secrets?"|(?<=<aside )class="secrets?[" ])/i;

/** For a parse that was to keep no secret. */
export function refuseSurvivingSecrets(
  html: string,
  { headings }: PageOutline,
  secretHeadings: string[],
): void {
  // The word alone is found several times sooner.
  const hasBox = /secret/i.test(html) && SECRET_BOX.test(html);
  if (!hasBox && !headings.some((heading) => isSecretHeading(heading, secretHeadings))) return;
  throw new InputError(
    'a secret is marked in a way whose end cannot be told (put it between "::: secret" and ":::")',
  );
}
