// Derived keys, never passwords: for this tab, or with "Remember me" for this device.
import { fromBase64, toBase64, type Bytes } from './cryptography.js';

const PREFIX = 'ursa-keys:';
const AS_OTHERS = 'ursa-as-others';

/** Browsers may refuse storage altogether; unlocking then lasts for the one page. */
function withStorage<Result>(
  kind: 'localStorage' | 'sessionStorage',
  use: (storage: Storage) => Result,
): Result | undefined {
  try {
    return use(window[kind]);
  } catch {
    return undefined;
  }
}

function stored(kind: 'localStorage' | 'sessionStorage', salt: string): string[] {
  return withStorage(kind, (storage) => storage.getItem(PREFIX + salt)?.split(' ')) ?? [];
}

export function storedKeys(salt: string): Bytes[] {
  return [...new Set([...stored('sessionStorage', salt), ...stored('localStorage', salt)])].map(fromBase64);
}

export function hasStoredKeys(salt: string): boolean {
  return stored('sessionStorage', salt).length + stored('localStorage', salt).length > 0;
}

export function isViewingAsOthers(): boolean {
  return withStorage('sessionStorage', (storage) => storage.getItem(AS_OTHERS)) === 'yes';
}

export function setViewingAsOthers(isOn: boolean): void {
  withStorage('sessionStorage', (storage) =>
    isOn ? storage.setItem(AS_OTHERS, 'yes') : storage.removeItem(AS_OTHERS),
  );
}

/** The stored keys, or none while the reader views the site as others see it. */
export function knownKeys(salt: string): Bytes[] {
  return isViewingAsOthers() ? [] : storedKeys(salt);
}

export function keepKey(salt: string, key: Bytes, remember: boolean): void {
  setViewingAsOthers(false);
  const kind = remember ? 'localStorage' : 'sessionStorage';
  const keys = new Set([...stored(kind, salt), toBase64(key)]);
  withStorage(kind, (storage) => storage.setItem(PREFIX + salt, [...keys].join(' ')));
}

export function forgetKeys(salt: string): void {
  setViewingAsOthers(false);
  withStorage('sessionStorage', (storage) => storage.removeItem(PREFIX + salt));
  withStorage('localStorage', (storage) => storage.removeItem(PREFIX + salt));
}
