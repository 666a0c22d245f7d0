// Under `ursa serve`, lets the author read as any audience without typing its password.
import { AUDIENCES_URL, LIVE_RELOAD_URL } from '../../serve/reload-message.js';
import { fromBase64, toBase64 } from '../lock/cryptography.js';
import { forgetKeys, keepKey, knownKeys } from '../lock/keyring.js';
import { element } from '../theme/dom.js';
import { word } from '../words.js';

export async function addAudienceSwitch(beside: HTMLElement, salt: string): Promise<void> {
  if (!document.querySelector(`script[src="${LIVE_RELOAD_URL}"]`)) return;
  const answer = await fetch(AUDIENCES_URL);
  const keys = Object.entries(answer.ok ? ((await answer.json()) as Record<string, string>) : {});
  if (keys.length === 0) return;

  const choices: [label: string, keys: string[]][] = [
    [word('everyone'), []],
    ...keys.map(([name, key]): [string, string[]] => [name, [key]]),
  ];
  if (keys.length > 1) choices.push([keys.map(([name]) => name).join(' + '), keys.map(([, key]) => key)]);
  const held = knownKeys(salt).map(toBase64);
  const select = element('select', { className: 'ursa-audience-switch', ariaLabel: word('readAs') });
  select.append(...choices.map(([label]) => element('option', {}, label)));
  select.selectedIndex = choices.findLastIndex(([, needed]) => needed.every((key) => held.includes(key)));
  select.addEventListener('change', () => {
    forgetKeys(salt);
    for (const key of choices[select.selectedIndex]?.[1] ?? []) keepKey(salt, fromBase64(key), false);
    location.reload();
  });
  beside.before(select);
}
