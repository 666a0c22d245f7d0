import { scriptJson } from '../html/escape.js';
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
export function lockWidget(payload: Payload, root: Url): string {
  return `<div class="ursa-lock">
<form class="lock-form" onsubmit="this.dataset.submitted='';return false">
<p class="lock-intro">This page is locked.</p>
<p class="lock-entry"><label>Password <input type="password" autocomplete="current-password" required></label>
<button type="submit">Unlock</button></p>
<p class="lock-remember"><label><input type="checkbox"> Remember me on this device</label></p>
<progress aria-label="Unlocking" max="1" hidden></progress>
<p class="lock-status" role="status"></p>
<noscript><p>Unlocking needs JavaScript.</p></noscript>
</form>
<script type="application/json">${scriptJson(payload)}</script>
</div>
<script src="${root}${LOCK_SCRIPT}" defer></script>
`;
}
