// Front matter and YAML pages can be secret only whole. This finds a key that was meant to be secret by itself.
import type { PageOutline } from '../page/page-outline.js';
import { isWary, type Secrecy } from '../page/secret-marks.js';
import { InputError } from '../problems/problems.js';
import type { FrontMatter } from '../settings/front-matter.js';
import type { PrivacySettings } from '../settings/privacy-settings.js';
import { isMapping, lineOfKey, plainKey, readSwitch } from '../settings/properties.js';
import { isLikeSecretHeading } from './headings.js';
import { audiencesIn, isLikeSecret } from './mistyped-marks.js';
import { SECRET_MARK } from './stray-marks.js';

interface SecretKey {
  key: string;
  /** With none, it is for the first audience. */
  names: string[];
}

/** The audiences that a value lists, if it holds nothing else. */
function audiencesListed(value: unknown, secrecy: Secrecy): string[] {
  const words = [value].flat().flatMap((item) => (typeof item === 'string' ? item.split(/[\s,]+/) : ''));
  const names = words.map((word) => audiencesIn(word, secrecy));
  return names.every((found) => found.length > 0) ? names.flat() : [];
}

function secretKeyIn(key: string, value: unknown, secrecy: Secrecy): SecretKey | undefined {
  const name = plainKey(key);
  const isFilledIn = [value].flat().some((item) => item !== null && item !== '');
  const isMark = isLikeSecret(name) || isLikeSecretHeading(key, secrecy.headings);
  if (isMark && (isFilledIn || name === 'secret') && readSwitch(value) !== false)
    return { key, names: isLikeSecret(name) ? audiencesListed(value, secrecy) : [] };
  const names = /^audiences?$/.test(name) ? audiencesListed(value, secrecy) : [];
  if (names.length > 0) return { key, names };
  return typeof value === 'string' && SECRET_MARK.test(value)
    ? { key, names: [] }
    : findSecretKey(value, secrecy);
}

function findSecretKey(data: unknown, secrecy: Secrecy): SecretKey | undefined {
  if (!isMapping(data) && !Array.isArray(data)) return undefined;
  for (const [key, value] of Object.entries(data)) {
    const found = secretKeyIn(key, value, secrecy);
    if (found) return found;
  }
  return undefined;
}

function withoutOwnMark(document: unknown): unknown {
  if (!isMapping(document)) return document;
  return Object.fromEntries(Object.entries(document).filter(([key]) => plainKey(key) !== 'secret'));
}

/** `documents` are the page's properties, or all of a YAML page. */
export function privacyWithSecretKeys(
  { privacy, header, headerLine }: Pick<FrontMatter, 'privacy' | 'header' | 'headerLine'>,
  documents: unknown[],
  outline: PageOutline,
): PrivacySettings {
  const { secrecy } = outline;
  if (!secrecy || !isWary(secrecy)) return privacy;
  const found = findSecretKey(privacy.secret ? documents.map(withoutOwnMark) : documents, secrecy);
  if (!found) return privacy;
  const line = lineOfKey(header, found.key, headerLine);
  const fault = `"${found.key}" looks like a secret, but a key cannot be one by itself`;
  if (!privacy.secret) {
    outline.warn(
      `${fault}, so the whole page is kept as one; write "secret: true", or move it into the text`,
      line,
    );
    return { ...privacy, secret: { names: found.names } };
  }
  const meantFor = found.names.length > 0 ? found.names : secrecy.audiences?.slice(0, 1);
  if (privacy.secret.names.every((name) => meantFor?.includes(name.toLowerCase()))) return privacy;
  throw new InputError(`${fault}: move it into the text`, line);
}
