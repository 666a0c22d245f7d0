// The format of what readers with a key get. The browser shares this module, so it uses nothing of Node's.
//
// A password opens a door, which holds keys. Each circle of keys has an edition of the site: a catalog,
// and those files that differ from a smaller circle's. All are sealed as a payload's text is, and named
// by an HMAC of their paths.
import type { OutputPath } from '../names/paths.js';

export const VAULT_VERSION = 1;

export const SEALED_FOLDER = 'public/sealed/';
export const DOORS_PATH: OutputPath = `${SEALED_FOLDER}doors.js`;
export const GATE_SCRIPT: OutputPath = 'public/secrets-gate.js';
/** Shows a page that has no public address: `secret.html?id`. */
export const SECRET_PAGE_PATH: OutputPath = 'public/secret.html';

/** Every sealed file is a script that calls this, since only scripts load from file://. */
export const SEALED_RECEIVER = 'ursaSealed';
/** The paths under which an edition keeps its catalog and its search index. No file of a site has them. */
export const CATALOG_PATH = '/catalog';
export const INDEX_FOLDER = '/index/';

/** What is signed to make a name: a door's with the password's key, and a file's, before its path, with its circle's. */
export const DOOR_LABEL = 'ursa door';
export const NAME_LABEL = 'ursa name ';
const NAME_BYTES = 12;

/** In a template of the user's, comments of these names stand around the parts that an edition replaces. */
export const PART_MARK = 'ursa:';

export interface Doors {
  version: number;
  rounds: number;
  /** Sealed with a password's key, by their names. */
  doors: Record<string, string>;
}

export interface Door {
  /** `secret` is base64. */
  keys: { id: string; secret: string; audience?: string }[];
  /** Each is the ids of its keys. A circle's own key is made from their secrets, in this order. */
  circles: string[][];
}

export interface Catalog {
  /** The circle whose files stand in for those that this one lacks. */
  base?: string[];
  paths: OutputPath[];
  /** Those of `paths` that have no public page, each with its id. */
  secretPages: Record<OutputPath, string>;
  hasIndex: boolean;
}

export function nameFrom(signature: Uint8Array): string {
  return Array.from(signature.subarray(0, NAME_BYTES), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function sealedPath(name: string): OutputPath {
  return `${SEALED_FOLDER}${name}.js`;
}
