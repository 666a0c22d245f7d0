// Tells which kind of folder a source is.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Refusal, warning, type Problem } from '../problems/problems.js';
import { property, readSwitch, textProperty, type Properties } from '../settings/properties.js';
import type { Closed } from '../source/scan.js';
import { dendron } from './dendron.js';
import { docusaurus } from './docusaurus.js';
import { PLAIN, type Flavor, type FolderKind } from './flavor.js';
import { githubWiki } from './github-wiki.js';
import { logseq } from './logseq.js';
import { mdbook } from './mdbook.js';
import { mkdocs } from './mkdocs.js';
import { obsidian } from './obsidian.js';
import { pathBetween } from './tool-files.js';
import { zola } from './zola.js';

/** The nearest telltale wins, and of two in one folder the earlier here. A graph's notes make sense only to Logseq. */
const KINDS = [logseq, obsidian, dendron, githubWiki, mdbook, mkdocs, docusaurus, zola];

export interface Recognition {
  flavor: Flavor;
  /** "an Obsidian vault, by ../.obsidian". Undefined for a plain folder. */
  readAs?: string;
  problems: Problem[];
}

interface Finding {
  kind: FolderKind;
  home: string;
  telltale: string;
}

function withFoldersAbove(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...withFoldersAbove(dirname(folder))];
}

function findKind(kinds: FolderKind[], source: string): Finding | undefined {
  for (const home of withFoldersAbove(source)) {
    for (const kind of kinds) {
      const telltale = kind.findTelltale({ home, source });
      if (telltale) return { kind, home, telltale: pathBetween(source, join(home, telltale)) };
    }
  }
  return undefined;
}

function namedKind(name: string, source: string): Finding | undefined {
  const wanted = name.toLowerCase().replace(/[\s_]/g, '-');
  if (wanted === PLAIN.name) return undefined;
  const kind = KINDS.find((candidate) => candidate.name === wanted);
  if (kind) return { kind, home: findKind([kind], source)?.home ?? source, telltale: 'config.json' };
  const names = [PLAIN, ...KINDS].map((candidate) => candidate.name).join(', ');
  throw new Refusal(`config.json: "flavor" must be one of ${names}, not "${name}"`);
}

function switchIn(config: Properties, key: string): boolean | undefined {
  const value = property(config, key);
  const isOn = readSwitch(value);
  if (isOn !== undefined || value === undefined || value === null) return isOn;
  throw new Refusal(`config.json: "${key}" must be true or false`);
}

/** `source` is a real location, and `config` what its config.json says. */
export function recogniseFolder(source: string, config: Properties): Recognition {
  const name = textProperty(config, 'flavor') ?? textProperty(config, 'flavour');
  const found = name === undefined ? findKind(KINDS, source) : namedKind(name, source);
  const problems: Problem[] = [];
  const warn = (file: string, message: string): void => void problems.push(warning(file, message));
  const { pages, links, ...rest } = found
    ? { name: found.kind.name, ...found.kind.readRules({ home: found.home, source }, warn) }
    : PLAIN;

  const lineBreaks = switchIn(config, 'lineBreaks') ?? pages.dialect.lineBreaks;
  const showsProperties = switchIn(config, 'showProperties') ?? pages.showsProperties;
  const flavor: Flavor = {
    ...rest,
    pages: { ...pages, showsProperties, dialect: { ...pages.dialect, lineBreaks } },
    // The folder may be one of a vault that we cannot see, whose paths then start with its name.
    links: { ...links, rootPaths: [...(links.rootPaths ?? []), basename(source).normalize('NFC')] },
  };
  return { flavor, readAs: found && `${found.kind.description}, by ${found.telltale}`, problems };
}

/** What tools keep in a folder that is not for readers. No `flavor` opens it. */
export function closedIn(folder: string, has: (name: string) => boolean): Closed[] {
  return KINDS.flatMap((kind) => kind.findClosed?.(folder, has) ?? []);
}

/** The same for the folders above a source, whose tools may name a place within it. */
export function closedAbove(source: string): Closed[] {
  const above = withFoldersAbove(source).slice(1);
  return above.flatMap((folder) => closedIn(folder, (name) => existsSync(join(folder, name))));
}
