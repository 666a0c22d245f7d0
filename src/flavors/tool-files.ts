// Reading other tools' telltale files and settings. One that is missing leaves the tool's defaults.
import { existsSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { decodeText } from '../encoding/decode.js';
import { describeError } from '../problems/problems.js';
import { parseJson } from '../settings/json.js';
import { isMapping, type Properties } from '../settings/properties.js';
import type { Places } from './flavor.js';

export function firstExisting(folder: string, names: string[]): string | undefined {
  return names.find((name) => existsSync(join(folder, name)));
}

export function readText(...path: string[]): string {
  try {
    return decodeText(readFileSync(join(...path)));
  } catch {
    return '';
  }
}

/** `onFault` is told why a file that is there cannot be read. */
export function readJson(location: string, onFault: (reason: string) => void): Properties {
  const text = readText(location);
  try {
    const settings = text.trim() === '' ? {} : parseJson(text);
    return isMapping(settings) ? settings : {};
  } catch (error) {
    onFault(describeError(error));
    return {};
  }
}

/** The first line of YAML or TOML that gives `key` a plain value. */
export function settingIn(text: string, key: string): string | undefined {
  const line = new RegExp(
    String.raw`^[ \t]*${key}[ \t]*[:=][ \t]*(?:"([^"\n]*)"|'([^'\n]*)'|([^\s#!>|][^#\n]*))`,
    'm',
  );
  return line.exec(text)?.slice(1).find(Boolean)?.trim();
}

/** The way to the first of these folders of `home` that exists, unless it lies in the source. */
export function folderOutside({ home, source }: Places, names: string[]): string | undefined {
  const name = firstExisting(home, names);
  const path = name && pathBetween(source, join(home, name));
  return path?.startsWith('../') ? path : undefined;
}

/** The way from one location to another, with forward slashes. */
export function pathBetween(from: string, to: string): string {
  return relative(from, to).split(sep).join('/').normalize('NFC');
}
