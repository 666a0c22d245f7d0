// Names and copies a wiki's uploaded files.
import type { ProgressListener } from '../../src/problems/problems.js';
import { isHandWrittenPage } from '../../src/names/file-kinds.js';
import { extensionOf } from '../../src/names/paths.js';
import { repairMojibake } from '../../src/encoding/mojibake.js';
import { sniffExtension } from '../../src/disk/sniff-extension.js';
import { assignPaths, preferredPath, type NameRequest } from '../../src/names/unique-paths.js';
import type { ImportFolder } from './import-folder.js';
import type { ReportBuilder } from './report.js';

export interface Upload {
  /** Unique among the uploads: how the wiki's pages name this file. */
  source: string;
  /** Where it is on disk; bytes for a name that is not UTF-8. */
  path: string | Buffer;
  /** The folders that it goes to, and then its name. */
  segments: string[];
  /** Its name means something to the generator, and only its folders are made URL-friendly. */
  keepsName?: boolean;
}

export interface Attachment extends Upload {
  /** Relative to the output folder. */
  file: string;
}

/** `Map v1.2` and `Dr. Who` have none. */
function realExtension(name: string): string {
  const extension = extensionOf(name);
  return /^\.(?=\d*[a-z])[a-z\d]{1,8}$/.test(extension) ? extension : '';
}

function nameRequest(source: string, segments: string[], sniffed = ''): NameRequest {
  const name = repairMojibake(segments.at(-1) ?? '');
  const extension = realExtension(name);
  const stem = name.slice(0, name.length - extension.length);
  // Both endings of `.tar.gz` tell how to open it.
  const archive = extension && /\.tar$/i.test(stem) ? '.tar' : '';
  return {
    source,
    segments: [...segments.slice(0, -1), stem.slice(0, stem.length - archive.length)],
    extension: archive + (extension || sniffed),
  };
}

/** Where a file that is not among the uploads would be, for its owner to put there later. */
export function expectedAttachmentPath(segments: string[]): string {
  return preferredPath(nameRequest('', segments));
}

/** By source. Names become URL-friendly and distinct, and get an extension where they have none. */
export async function planAttachments(uploads: readonly Upload[]): Promise<Map<string, Attachment>> {
  const requests: NameRequest[] = [];
  for (const { source, path, segments, keepsName } of uploads) {
    if (keepsName) {
      requests.push({ source, segments: segments.slice(0, -1), specialName: segments.at(-1), extension: '' });
      continue;
    }
    const hasExtension = realExtension(segments.at(-1) ?? '') !== '';
    // A file that cannot be read is reported when it is copied.
    const sniffed = hasExtension ? undefined : await sniffExtension(path).catch(() => undefined);
    requests.push(nameRequest(source, segments, sniffed));
  }
  const files = assignPaths(requests);
  return new Map(
    uploads.map((upload) => [upload.source, { ...upload, file: files.get(upload.source) ?? '' }]),
  );
}

/** Returns how many were copied. */
export function copyAttachments(
  attachments: ReadonlyMap<string, Attachment>,
  output: ImportFolder,
  report: ReportBuilder,
  onProgress?: ProgressListener,
): number {
  let done = 0;
  for (const { source, path, file, keepsName } of attachments.values()) {
    if (output.copy(file, path)) done++;
    if (!keepsName && (isHandWrittenPage(file) || file.endsWith('.md'))) {
      report.note(source, 'active-upload', `${file} can hold scripts; read it before you publish it`);
    }
    onProgress?.({ label: 'files', done, total: attachments.size });
  }
  return done;
}
