/** Something wrong with the user's input. The library returns these, and the CLI prints them. */
export interface Problem {
  severity: 'error' | 'warning';
  /** Relative to the folder being worked on, where the file is inside it. */
  file: string;
  line?: number;
  message: string;
  /** A build reports problems of one kind as one, with their count. */
  kind?: string;
  /** The file was private in the last build, and is now public without having changed. */
  isExposure?: boolean;
}

/** Told how far a long piece of work has come. `total` is unknown for streams. */
export type ProgressListener = (progress: {
  label: string;
  done: number;
  total?: number;
  secondsLeft?: number;
}) => void;

export function warning(file: string, message: string, line?: number, kind?: string): Problem {
  return { severity: 'warning', file, line, message, ...(kind && { kind }) };
}

export function failure(file: string, message: string, line?: number): Problem {
  return { severity: 'error', file, line, message };
}

export function formatProblem({ file, line, message }: Problem): string {
  return line === undefined ? `${file}: ${message}` : `${file}:${line}: ${message}`;
}

/** The work was not started, and nothing was changed. The CLI exits with 2. */
export class Refusal extends Error {
  override name = 'Refusal';
}

/** Something that the cache promised is gone. No page is at fault, and a second try will do. */
export class MustBuildAgain extends Error {
  override name = 'MustBuildAgain';
}

/** A fault in one input file. Whoever knows the file's name turns it into a Problem. */
export class InputError extends Error {
  override name = 'InputError';
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}

const SYSTEM_FAULTS: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOENT: 'no such file or folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is too large for this disk',
  EROFS: 'the disk is read-only',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a file stands where a folder is needed',
  EEXIST: 'something of that name is in the way',
  ELOOP: 'the symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  EMFILE: 'too many files are open',
};

export function errorCode(error: unknown): string | undefined {
  const hasCode = typeof error === 'object' && error !== null && 'code' in error;
  return hasCode ? String(error.code) : undefined;
}

/** A fault of the whole disk, which every further file would meet too. */
export function isDiskFault(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT', 'EROFS'].includes(errorCode(error) ?? '');
}

/** The cause in plain words, without Node's codes and absolute paths where we know better ones. */
export function describeError(error: unknown): string {
  return SYSTEM_FAULTS[errorCode(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));
}

export function failureFrom(file: string, error: unknown, consequence: string): Problem {
  const line = error instanceof InputError ? error.line : undefined;
  return failure(file, `${describeError(error)}; ${consequence}`, line);
}
