import { escapeHtml, scriptJson } from '../html/escape.js';
import type { WordKey } from '../languages/english.js';
import { word, type Words } from '../languages/words.js';
import type { OutputPath, Url } from '../names/paths.js';
import type { Payload } from './payload.js';

export const LOCK_SCRIPT: OutputPath = 'public/lock.js';
/** Loaded by the lock script, and only where the browser offers no Web Crypto. */
export const LOCK_FALLBACK_SCRIPT: OutputPath = 'public/lock-fallback.js';

/**
 * HTML that asks for the password and decrypts itself, in any template. The field has no name,
 * so that without the script a submitted form cannot put the password into a URL.
 * A reader may press Enter before the script has loaded, which the form notes for it.
 */
export function lockWidget(payload: Payload, root: Url, words: Words): string {
  const say = (key: WordKey): string => escapeHtml(word(words, key));
  return `<div class="ursa-lock">
<form class="lock-form" onsubmit="this.dataset.submitted='';return false">
<p class="lock-intro">${say('locked')}</p>
<p class="lock-entry"><label>${say('password')} <input type="password" autocomplete="current-password" required></label>
<button type="submit">${say('unlock')}</button></p>
<p class="lock-remember"><label><input type="checkbox"> ${say('rememberMe')}</label></p>
<progress aria-label="${say('unlocking')}" max="1" hidden></progress>
<p class="lock-status" role="status"></p>
<noscript><p>${say('unlockNeedsScript')}</p></noscript>
</form>
<script type="application/json">${scriptJson(payload)}</script>
</div>
<script src="${root}${LOCK_SCRIPT}" defer></script>
`;
}
