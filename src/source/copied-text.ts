// A file that is no page is copied as it is. Some must not be: they hold a password or a private text.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../problems/problems.js';
import { isSettingsCopy, mediaKind } from '../names/file-kinds.js';
import { decodeAs, markedEncoding } from '../encoding/decode.js';
import { headingAt, isSecretHeading } from '../secrets/headings.js';
import { readLines } from '../secrets/lines.js';
import { SECRET_MARK } from '../secrets/stray-marks.js';
import { readFrontMatter } from '../settings/front-matter.js';
import { outlineOfObject } from '../settings/json.js';
import { findMisplacedKey, hasPrivacyLine } from '../settings/misplaced-keys.js';
import { isRestricted } from '../settings/privacy-settings.js';
import { isPasswordKey, listProperty, property, type Properties } from '../settings/properties.js';
import type { Location } from './source-file.js';

/** The one reason that is no fault of the author's. */
export const OUR_OWN_FILE = 'ursa organize wrote it, and it quotes pages that may be private';

const OPENING_BYTES = 16_384;
/** Data for a script may well have "hidden" or "private" in it. A page's header has text after it. */
const JSON_DATA = /^\s*\{\s*"/;

const MOST_BYTES_SEARCHED_FOR_SECRETS = 20_000_000;
const LINE_OR_ELEMENT = /\n|<\/?p>|(?=<h[1-6]\b)|(?<=<\/h[1-6]>)/i;
const PROGRAM = /\.(?:[cm]?js|css|map)$/i;

function readOpening(location: Location, most = OPENING_BYTES): string {
  const descriptor = openSync(location, 'r');
  try {
    const buffer = Buffer.allocUnsafe(Math.min(most, fstatSync(descriptor).size));
    const bytes = buffer.subarray(0, readSync(descriptor, buffer));
    return decodeAs(bytes, markedEncoding(bytes)?.encoding ?? 'utf-8')
      .replace(/^\uFEFF/, '')
      .replace(/\r\n?/g, '\n');
  } finally {
    closeSync(descriptor);
  }
}

/** What `ursa organize` writes quotes every page, private ones too. */
function isOrganizeFile(opening: string): boolean {
  if (
    opening.startsWith('{"ursaAnswers":') ||
    opening.includes('<meta name="generator" content="ursa organize report">')
  )
    return true;
  return (
    JSON_DATA.test(opening) &&
    ['pages', 'file', 'confidence', 'action'].every((key) => opening.includes(`"${key}":`))
  );
}

function asksForPrivacy(opening: string): boolean {
  if (
    JSON_DATA.test(opening) &&
    opening
      .slice(outlineOfObject(opening).end ?? opening.length)
      .trimStart()
      .match(/^(?:\{|$)/)
  )
    return false;
  try {
    const { passwords, privacy, body } = readFrontMatter(opening);
    return (
      passwords !== undefined ||
      isRestricted(privacy) ||
      findMisplacedKey(body, { onlyHeaders: true }) !== undefined
    );
  } catch (error) {
    if (error instanceof InputError) return hasPrivacyLine(opening);
    throw error;
  }
}

/** Only regular marks count: a guess would keep back much that is no note at all. */
function marksSecrets(name: string, text: string, headings: string[]): boolean {
  if (PROGRAM.test(name) || (headings.length === 0 && !SECRET_MARK.test(text))) return false;
  const lines = readLines(text.split(LINE_OR_ELEMENT), 'markdown');
  return lines.some((line, at) => {
    const heading = headingAt(lines, at, 'markdown');
    return (
      !line.isLiteral &&
      (line.content.search(SECRET_MARK) === 0 || (heading && isSecretHeading(heading, headings)))
    );
  });
}

/** `Dockerfile.base` and the like have the ending of a base without being one. */
export function looksLikeBase(location: Location): boolean {
  const opening = readOpening(location);
  return (
    opening.trim() === '' || /^[\t {"']*(?:filters|formulas|properties|summaries|views)["' ]*:/m.test(opening)
  );
}

/** Why a file that is no page must not be published, if there is a reason. Pictures and films are not opened. */
export function reasonNotToCopy(
  name: string,
  location: Location,
  siteSettings: Properties = {},
): string | undefined {
  if (mediaKind(name)) return undefined;
  if (isSettingsCopy(name))
    return "it looks like a copy of a folder's settings, and only config.json is heeded";
  const opening = readOpening(location);
  if (opening.includes('\0')) return undefined;
  if (isOrganizeFile(opening)) return OUR_OWN_FILE;
  if (
    JSON_DATA.test(opening) &&
    outlineOfObject(opening).keys.some((key) => isPasswordKey(key) || key === 'audiences')
  ) {
    return 'it holds a password, and only config.json locks a folder';
  }
  const headings = listProperty(siteSettings, 'secretHeadings');
  const isWary = headings.length > 0 || property(siteSettings, 'audiences') !== undefined;
  if (marksSecrets(name, isWary ? readOpening(location, MOST_BYTES_SEARCHED_FOR_SECRETS) : opening, headings))
    return 'it marks a secret, but this kind of file is only copied (save it as .md)';
  if (!asksForPrivacy(opening)) return undefined;
  return 'its front matter asks for privacy, but this kind of file is only copied (save it as .md)';
}
