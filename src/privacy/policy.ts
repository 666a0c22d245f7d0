// The rules that give a file its fate from where it lies and what it says. They read no disk, so a move
// can ask them about a folder as it would be.
import { memoize, once } from '../algorithms/memoize.js';
import type { Flavor } from '../flavors/flavor.js';
import { IN_TEMPLATES } from '../flavors/obsidian.js';
import { isHandWrittenPage, isHostFile, pageFormat } from '../names/file-kinds.js';
import { folderOf, joinPath, type SourcePath } from '../names/paths.js';
import type { Facts } from '../page/parsed-page.js';
import { fileOfKey, NO_SETTINGS, type FolderSettings } from '../settings/folder-settings.js';
import type { PrivacySettings } from '../settings/privacy-settings.js';
import { property, type Properties } from '../settings/properties.js';
import { shownSettings } from './allowed-facts.js';
import { THE_PUBLIC, type Reader } from './readers.js';
import type { SecretMark } from '../page/secret-marks.js';
import { FAULTY, withheld, type Fate } from './fate.js';
import { filterKeyIn, isExcluded, isWhitelisted, type Filters } from './filters.js';

export interface PolicyInput {
  settings: ReadonlyMap<SourcePath, FolderSettings>;
  /** Folders that hold nothing for readers, each with the reason: "is a template of the vault". */
  closedFolders: ReadonlyMap<SourcePath, string>;
  closedFiles: ReadonlyMap<SourcePath, string>;
  filters: Filters;
  flavor: Flavor;
  /** Locks the whole site. */
  password?: string;
  /** Without one, the public. */
  reader?: Reader;
}

/** What a folder means for all that lies in it. */
export interface FolderFate {
  /** Set if nothing in it is published. */
  withheld?: Fate;
  passwords?: string[];
  /** Its own mark and those above it, all of which a reader must satisfy. */
  secrets: SecretMark[];
  /** It is left out of its parent's list. */
  isHidden: boolean;
  isListed: boolean;
  /** Those of its own settings that may be shown. */
  properties: Properties;
  /** The file to name if the template that they ask for fails. */
  templateNamedIn: SourcePath;
}

export type PagePrivacy = Pick<Facts, 'privacy' | 'passwords' | 'isUnreadable'>;

const PUBLIC: Fate = { kind: 'public', reason: 'is not restricted', isListed: true };

function nameOfFolder(folder: SourcePath): string {
  return folder === '' ? 'the root folder' : `the folder ${folder}`;
}

function overridable(key: string): string {
  return `not published, because of "${key}"; "publish: true" overrides that`;
}

export class Policy {
  readonly folder = memoize((path: SourcePath) => this.judgeFolder(path));

  private readonly withTemplates = once(() => {
    const closedFolders = new Map(
      [...this.input.closedFolders].filter(([, reason]) => reason !== IN_TEMPLATES),
    );
    return new Policy({ ...this.input, closedFolders });
  });

  private readonly reader: Reader;

  constructor(readonly input: PolicyInput) {
    this.reader = input.reader ?? THE_PUBLIC;
  }

  /** For a page, menu, header or footer. */
  page(path: SourcePath, settings: PagePrivacy): Fate {
    // People keep their bases among their templates, and embed them from there.
    if (pageFormat(path) === 'base' && this.keepsOut(path)?.reason === IN_TEMPLATES) {
      const fate = this.withTemplates().page(path, settings);
      if (fate.kind === 'withheld') return fate;
      const reason = `${IN_TEMPLATES}, and is shown only where it is embedded`;
      return {
        kind: fate.passwords ? 'locked' : 'unlisted',
        passwords: fate.passwords,
        reason,
        isOnlyEmbedded: true,
      };
    }
    const { privacy, passwords: ownPasswords, isUnreadable } = settings;
    const refusal = this.keepsOut(path) ?? this.refusalOfPage(path, privacy, isUnreadable);
    if (refusal) return refusal;

    const folder = this.folder(folderOf(path));
    const passwords = ownPasswords ?? folder.passwords;
    const isHidden = privacy.hidden;
    const isListed = folder.isListed && !isHidden;
    const secret = privacy.secret ?? folder.secrets.at(-1);
    const audiences = secret && this.reader.admittedAs(secret);
    if (passwords) {
      const reason = ownPasswords ? 'has a password' : 'is in a locked folder or site';
      return {
        kind: 'locked',
        reason,
        passwords,
        isOpened: this.reader.opens(passwords),
        isHidden,
        isListed,
        audiences,
      };
    }
    if (isListed) return audiences ? { ...PUBLIC, audiences } : PUBLIC;
    return {
      kind: 'unlisted',
      reason: isHidden ? 'is marked as hidden' : 'is in an unlisted folder',
      isHidden,
      audiences,
    };
  }

  /** For a file that is copied, before it is known which pages use it. */
  file(path: SourcePath): Fate {
    const refusal = this.keepsOut(path);
    if (refusal) return refusal;
    if (!isHandWrittenPage(path)) return PUBLIC;

    const { filters } = this.input;
    const folder = this.folder(folderOf(path));
    if (!isWhitelisted(filters, path)) return withheld('is not on the whitelist');
    if (filters.onlyMarked) return withheld('is not marked for publishing');
    if (folder.passwords || folder.secrets.length > 0) {
      return withheld('cannot be locked', 'hand-written HTML cannot be locked, so it is not published');
    }
    return folder.isListed ? PUBLIC : { kind: 'unlisted', reason: 'is in an unlisted folder' };
  }

  /** The fate of such a file if no published page uses it. Undefined where it is published all the same. */
  unusedFile(path: SourcePath): Fate | undefined {
    const { filters } = this.input;
    if (isHostFile(path) || isHandWrittenPage(path)) return undefined;
    if (!isWhitelisted(filters, path))
      return withheld('is not on the whitelist, and no published page uses it');
    if (filters.onlyMarked) return withheld('is used by no page that is marked for publishing');
    if (!this.folder(folderOf(path)).passwords) return undefined;
    const warning = 'not published: it is in a locked folder, and no page uses it';
    return withheld('is in a locked folder, and no published page uses it', warning);
  }

  /** Set for a path that is withheld whatever it holds. Its faults are then of no interest. */
  keepsOut(path: SourcePath): Fate | undefined {
    if (isExcluded(this.input.filters, path)) return withheld('is excluded');
    const closedBecause = this.input.closedFiles.get(path);
    if (closedBecause) return withheld(closedBecause);
    return this.folder(folderOf(path)).withheld;
  }

  private refusalOfPage(path: SourcePath, privacy: PrivacySettings, isUnreadable = false): Fate | undefined {
    const { filters } = this.input;
    if (!isWhitelisted(filters, path)) return withheld('is not on the whitelist');
    if (isUnreadable) return FAULTY;
    if (privacy.draft && !filters.drafts) return withheld('is a draft');
    if (filters.onlyMarked && !privacy.marked) return withheld('is not marked for publishing');
    const { privateKey } = privacy;
    return privateKey
      ? withheld(`has "${privateKey}"`, overridable(privateKey))
      : this.refusalOfSecret(privacy, 'is secret');
  }

  private refusalOfSecret({ secret }: PrivacySettings, reason: string): Fate | undefined {
    return secret && this.reader.admittedAs(secret).length === 0
      ? { ...withheld(reason), isSecret: true }
      : undefined;
  }

  private judgeFolder(path: SourcePath): FolderFate {
    const { settings, password } = this.input;
    const site = {
      withheld: undefined,
      passwords: password ? [password] : undefined,
      secrets: [],
      isListed: true,
    };
    const above = path === '' ? site : this.folder(folderOf(path));
    const own = settings.get(path) ?? NO_SETTINGS;
    return {
      withheld: above.withheld ?? this.refusalOfFolder(path, own),
      passwords: own.passwords ?? above.passwords,
      secrets: own.privacy.secret ? [...above.secrets, own.privacy.secret] : above.secrets,
      isHidden: own.privacy.hidden,
      isListed: above.isListed && !own.privacy.hidden,
      properties: shownSettings(own.properties),
      templateNamedIn: joinPath(path, fileOfKey(own, 'template')),
    };
  }

  private refusalOfFolder(
    path: SourcePath,
    { unpublished, privacy, properties }: FolderSettings,
  ): Fate | undefined {
    const { filters, closedFolders, settings } = this.input;
    const closedBecause = closedFolders.get(path);
    if (isExcluded(filters, path)) return withheld(`is in ${nameOfFolder(path)}, which is excluded`);
    if (closedBecause) return withheld(closedBecause);
    if (unpublished) return withheld(`is in ${nameOfFolder(path)}, which is hidden by its config.json`);
    if (privacy.draft && !filters.drafts) return withheld('is in a draft folder');
    // As when the folder above a site is built by mistake.
    const filterKey = path === '' ? undefined : filterKeyIn(properties);
    if (filterKey) {
      const warning = `nothing in this folder is published: "${filterKey}" is heeded only in the config.json of the folder that you build`;
      return withheld(`is in ${nameOfFolder(path)}, whose "${filterKey}" cannot be heeded`, warning);
    }
    const hasAudiences = property(settings.get('')?.properties ?? {}, 'audiences') !== undefined;
    if (path !== '' && hasAudiences && property(properties, 'audience') && !privacy.secret) {
      const warning = 'nothing in this folder is published: "audience" has no effect; write "secret"';
      return withheld(`is in ${nameOfFolder(path)}, whose "audience" cannot be heeded`, warning);
    }
    const { privateKey } = privacy;
    if (!privateKey) return this.refusalOfSecret(privacy, `is in ${nameOfFolder(path)}, which is secret`);
    return withheld(
      `is in ${nameOfFolder(path)}, whose settings have "${privateKey}"`,
      overridable(privateKey),
    );
  }
}
