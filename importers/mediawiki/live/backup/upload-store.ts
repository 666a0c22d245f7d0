// The uploads in a backup. They keep the wiki's names as far as disks allow, so that MediaWiki can load them.
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compareText } from '../../../../src/algorithms/compare-text.js';
import { isWithin } from '../../../../src/disk/containment.js';
import type { Backup, KeptUpload } from './backup.js';
import { LineFile } from './line-file.js';

const UNSAFE = /[/\\:*?"<>|\p{Cc}]|^[. ]|[. ]$|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))./giu;
const LONGEST_NAME_BYTES = 240;

function diskName(name: string): string {
  const safe = name
    .toWellFormed()
    .replaceAll(' ', '_')
    .replace(UNSAFE, (sign) => `%${sign.charCodeAt(0).toString(16).padStart(2, '0')}`);
  // The end is kept, for its extension.
  const signs = [...safe].slice(-LONGEST_NAME_BYTES);
  while (Buffer.byteLength(signs.join('')) > LONGEST_NAME_BYTES) signs.shift();
  return signs.join('') || 'file';
}

export class UploadStore {
  private readonly backup: Backup;
  private readonly uploads = new Map<string, KeptUpload>();
  private readonly byEdition = new Map<string, string>();
  /** In lower case, since some disks do not tell `A.png` from `a.png`. */
  private readonly takenPaths = new Set<string>();
  private readonly journal: LineFile<KeptUpload>;

  constructor(backup: Backup) {
    this.backup = backup;
    this.journal = new LineFile<KeptUpload>(backup.uploadsFile, (upload) => this.remember(upload));
    this.journal.close();
  }

  /** Sorted by name. */
  get all(): KeptUpload[] {
    const present = [...this.uploads.keys()].flatMap((name) => this.get(name) ?? []);
    return present.sort((a, b) => compareText(a.name, b.name));
  }

  /** Undefined where the file itself is gone. */
  get(name: string): KeptUpload | undefined {
    const upload = this.uploads.get(name);
    const isThere = upload && isWithin(this.backup.uploadsFolder, this.fileOf(upload));
    return isThere && existsSync(this.fileOf(upload)) ? upload : undefined;
  }

  /** A file that was moved on the wiki, or uploaded twice, is here already under another name. */
  withEdition(edition: string): KeptUpload | undefined {
    const upload = this.get(this.byEdition.get(edition) ?? '');
    return upload?.edition === edition ? upload : undefined;
  }

  fileOf({ path }: KeptUpload): string {
    return join(this.backup.uploadsFolder, path);
  }

  /** By name. */
  pathsOf(uploads: KeptUpload[]): Map<string, string> {
    return new Map(uploads.map((upload) => [upload.name, this.fileOf(upload)]));
  }

  /** Moves a whole file into its place. */
  take(name: string, edition: string, from: string): void {
    const upload = { name, path: this.uploads.get(name)?.path ?? this.freePath(name), edition };
    const file = this.fileOf(upload);
    if (!isWithin(this.backup.uploadsFolder, file)) throw new Error(`${upload.path} leads out of the backup`);
    mkdirSync(dirname(file), { recursive: true });
    renameSync(from, file);
    this.save(upload);
  }

  save(upload: KeptUpload): void {
    this.remember(upload);
    this.journal.add(upload);
    this.journal.close();
  }

  /** Removes what the wiki no longer has. Files that we did not put here stay. */
  keepOnly(names: ReadonlySet<string>): void {
    for (const upload of this.all.filter(({ name }) => !names.has(name))) rmSync(this.fileOf(upload));
    LineFile.write(this.backup.uploadsFile, this.all);
  }

  private remember(upload: KeptUpload): void {
    this.uploads.set(upload.name, upload);
    this.byEdition.set(upload.edition, upload.name);
    this.takenPaths.add(upload.path.toLowerCase());
  }

  private freePath(name: string): string {
    const plain = diskName(name);
    let path = plain;
    for (let number = 2; this.takenPaths.has(path.toLowerCase()); number++)
      path = `namesakes ${number}/${plain}`;
    return path;
  }
}
