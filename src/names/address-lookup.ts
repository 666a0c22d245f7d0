// Old addresses that no file can stand at are looked up by a script. The build and that script agree here.
import { Fingerprint } from '../algorithms/fingerprint.js';

export const LOOKUP_SCRIPT = 'public/old-address.js';
export const LOOKUP_GLOBAL = 'ursaOldAddresses';

/** A reader loads one part, so a wiki of any size stays quick. */
const PARTS = 64;

/** An address, and the output that has it now. */
export type LookupEntry = [name: string, output: string];

/** Wikis forgive letter case, and take a space for an underscore, or a slash for a dot. */
export function looseAddress(name: string): string {
  return name.normalize('NFC').toLowerCase().replaceAll(' ', '_').replaceAll('.', '/').replace(/\/$/, '');
}

export function lookupPartPath(name: string): string {
  return `public/old-addresses/${new Fingerprint().text(looseAddress(name)).value % PARTS}.js`;
}
