// A file as a row. Its fields are read when first asked for, and kept for the next query.
import { extensionOf, folderOf, nameOf, withoutExtension } from '../names/paths.js';
import { startOfDay } from './dates.js';
import type { FileRecord, FileStatus, Library } from './library.js';
import { Fields, type LinkValue, type Value } from './values.js';

export type FieldReader = (file: FileRecord, library: Library) => Value;

const NO_FIELDS = new Map<string, Value>();

/** Of `file`, alike in both languages. */
export const COMMON_FILE_FIELDS: Record<string, FieldReader> = {
  name: ({ source, isNote }) => (isNote ? withoutExtension(nameOf(source)) : nameOf(source)),
  title: ({ title }) => title,
  path: ({ source }, library) => library.pathOf(source),
  folder: ({ source }, library) => folderOf(library.pathOf(source)),
  ext: ({ source }) => extensionOf(source).slice(1),
};

const STATUS_FIELDS = new Map<string, (status: FileStatus) => Value>([
  ['size', ({ size }) => size],
  ['ctime', ({ created }) => created],
  ['cday', ({ created }) => startOfDay(created)],
  ['mtime', ({ modified }) => modified],
  ['mday', ({ modified }) => startOfDay(modified)],
]);

abstract class FieldsOfFile extends Fields {
  private readonly ownLink: LinkValue;

  constructor(
    readonly record: FileRecord,
    protected readonly library: Library,
  ) {
    super(NO_FIELDS);
    this.ownLink = library.linkTo(record);
  }

  override get link(): LinkValue {
    return this.ownLink;
  }
}

/** What `file` stands for. */
export class FileFields extends FieldsOfFile {
  private readonly known = new Map<string, Value>();

  constructor(
    record: FileRecord,
    library: Library,
    private readonly readers: ReadonlyMap<string, FieldReader>,
  ) {
    super(record, library);
  }

  override get(name: string): Value | undefined {
    let value = this.known.get(name);
    if (value !== undefined) return value;
    const { record, library } = this;
    const fromStatus = STATUS_FIELDS.get(name);
    value = fromStatus
      ? fromStatus(library.options.statusOf(record.source))
      : this.readers.get(name)?.(record, library);
    if (value !== undefined) this.known.set(name, value);
    return value;
  }

  override names(): string[] {
    return [...this.readers.keys(), ...STATUS_FIELDS.keys()];
  }
}

/** How one language sees files. */
export interface RowReaders {
  file: ReadonlyMap<string, FieldReader>;
  properties: (file: FileRecord, library: Library) => Map<string, Value>;
}

/** A file's properties, and `file`. */
export class FileRow extends FieldsOfFile {
  readonly file: FileFields;
  private properties: Map<string, Value> | undefined;

  constructor(
    record: FileRecord,
    library: Library,
    private readonly readers: RowReaders,
  ) {
    super(record, library);
    this.file = new FileFields(record, library, readers.file);
  }

  override get(name: string): Value | undefined {
    if (name === 'file') return this.file;
    return (this.properties ??= this.readers.properties(this.record, this.library)).get(name);
  }

  override names(): string[] {
    return [...(this.properties ??= this.readers.properties(this.record, this.library)).keys(), 'file'];
  }
}

/** One row for each file, shared by all queries of a language. */
export class FileRows {
  private readonly rows = new Map<FileRecord, FileRow>();

  constructor(
    readonly library: Library,
    private readonly readers: RowReaders,
  ) {}

  of(record: FileRecord): FileRow {
    let row = this.rows.get(record);
    if (!row) this.rows.set(record, (row = new FileRow(record, this.library, this.readers)));
    return row;
  }

  reachedBy({ source }: LinkValue, here: FileRecord): FileRow | undefined {
    const record = source === here.source ? here : this.library.fileAt(source);
    return record && this.of(record);
  }
}
