// Makes the output a git repository with one commit for each edit. Texts are spooled to disk as they
// come, in the format of `git fast-import`, so memory holds only who changed what and when.
import {
  appendFileSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { isIP } from 'node:net';
import { join } from 'node:path';
import { describeError, failure, Refusal, type Problem } from '../../src/problems/problems.js';
import { EarlierRepository, git } from './git.js';
import type { ImportOptions } from './options.js';
import type { ImportFolder } from './import-folder.js';
import { compareText } from '../../src/algorithms/compare-text.js';
import { ownCopy } from './report.js';

export interface Edit {
  /** The wiki's name for the page. */
  source: string;
  /** Relative to the output folder. */
  file: string;
  /** Left out for the page's last edit, which is the file as the import wrote it. */
  content?: string;
  author?: string;
  /** In Unix seconds. */
  time?: number;
  summary?: string;
}

interface Commit {
  author: string;
  time: number;
  message: string;
}

interface Change {
  file: string;
  /** The number of its text in the spool. Left out for a file that is removed. */
  mark?: number;
}

type SpooledEdit = Commit & Change & { isCurrent: boolean };

const BRANCH = 'refs/heads/main';
/** The repository is built here, and takes its place only when it is whole. */
const WORKSHOP = '.import/history';
const UNKNOWN_AUTHOR = 'Anonymous';

/** Summaries such as "Reverted edits by ..." name anonymous editors by their address. */
function withoutAddresses(text: string): string {
  const replaceIf = (candidate: string): string =>
    isIP(candidate) && /\d/.test(candidate) ? '(address)' : candidate;
  return text
    .replace(/\b\d{1,3}(?:\.\d{1,3}){3}\b/g, replaceIf)
    .replace(/\b[\da-f]{1,4}:[\da-f:]{2,40}/gi, replaceIf);
}

function oneLine(text: string): string {
  return ownCopy(
    withoutAddresses(text)
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim(),
  );
}

/** One page's edits. A wrong clock must not put an old version after the current one. */
function inOrder(edits: SpooledEdit[]): SpooledEdit[] {
  edits.sort((a, b) => Number(a.isCurrent) - Number(b.isCurrent) || a.time - b.time);
  return edits.map((edit, index) => ({ ...edit, time: Math.max(edit.time, edits[index - 1]?.time ?? 0) }));
}

function dataCommand(content: string | Buffer): Buffer {
  return Buffer.concat([
    Buffer.from(`data ${Buffer.byteLength(content)}\n`),
    Buffer.from(content),
    Buffer.from('\n'),
  ]);
}

export class GitHistory {
  private readonly output: ImportFolder;
  private readonly workshop: string;
  private readonly edits = new Map<string, SpooledEdit[]>();
  private readonly keptOut = new Set<string>();
  /** In an update, the commits go on top of it. */
  private readonly earlier: EarlierRepository | undefined;
  private readonly committed = new Set<string>();
  private lastMark = 0;
  private spool: number | undefined;

  private constructor(output: ImportFolder, earlier: EarlierRepository | undefined) {
    this.earlier = earlier;
    this.output = output;
    this.workshop = join(output.root, WORKSHOP);
  }

  /** Refuses where no repository can be made, and changes nothing yet. A dry run has no history. */
  static open(output: ImportFolder, { dryRun }: Pick<ImportOptions, 'dryRun'>): GitHistory | undefined {
    const hasRepository = existsSync(join(output.root, '.git'));
    const earlier = hasRepository && output.isUpdate ? EarlierRepository.at(output.root) : undefined;
    if (hasRepository && !earlier && !output.isUnfinished) {
      throw new Refusal(
        `${output.root} is a git repository already. --git-history needs a folder without one.`,
      );
    }
    try {
      git(['--version']);
    } catch {
      throw new Refusal(
        '--git-history needs git, which was not found. Install it from https://git-scm.com/.',
      );
    }
    return dryRun ? undefined : new GitHistory(output, earlier);
  }

  /** An update commits only newer edits, and none over the user's own. `time` is in Unix seconds. */
  takes(file: string, time: number): boolean {
    return time > (this.earlier?.lastTime ?? -Infinity) && !this.output.edited.has(file);
  }

  /** In any order; of two in one second, the one that is given first is the earlier. */
  addEdit({ source, file, content, author = '', time = 0, summary = '' }: Edit): void {
    const edits = this.edits.get(file) ?? [];
    this.edits.set(file, edits);
    edits.push({
      file,
      mark: this.addText(content ?? readFileSync(join(this.output.root, file))),
      isCurrent: content === undefined,
      author: (!isIP(author.trim()) && oneLine(author.replace(/[<>]/g, ' '))) || UNKNOWN_AUTHOR,
      time: Math.max(0, time),
      message: oneLine(summary.trim() ? `${source}: ${summary}` : `Edit ${source}`),
    });
  }

  /** The file is written, but never committed. */
  keepOut(file: string): void {
    this.keptOut.add(file);
  }

  /** Call it when all files are written. Those that no edit accounts for go into one last commit. */
  commit(problems: Problem[]): void {
    const edits = [...this.edits.values()].flatMap(inOrder);
    edits.sort((a, b) => a.time - b.time || compareText(a.file, b.file));
    for (const edit of edits) this.addCommit(edit, [edit]);

    const covered = new Set(edits.filter((edit) => edit.isCurrent).map((edit) => edit.file));
    const others = [...this.output.written].filter((file) => !covered.has(file) && !this.keptOut.has(file));
    const changes = others.flatMap((file): Change[] => {
      if (this.output.edited.has(file)) return [];
      const content = readFileSync(join(this.output.root, file));
      const isCommitted = !this.committed.has(file) && this.earlier?.has(file, content);
      return isCommitted ? [] : [{ file, mark: this.addText(content) }];
    });
    for (const file of this.output.removed) if (this.earlier?.has(file)) changes.push({ file });
    const time = edits.at(-1)?.time ?? this.earlier?.lastTime ?? 0;
    const message = this.earlier ? 'Follow other changes of the wiki' : 'Add the files that have no history';
    if (changes.length > 0) this.addCommit({ author: 'Ursa', time, message }, changes);
    try {
      this.makeRepository();
    } catch (error) {
      problems.push(failure('.git', `${describeError(error)}; the history was not written`));
    }
    rmSync(this.workshop, { recursive: true, force: true });
  }

  private append(...parts: (string | Buffer)[]): void {
    if (this.spool === undefined) {
      rmSync(this.workshop, { recursive: true, force: true });
      mkdirSync(this.workshop, { recursive: true });
      this.spool = openSync(join(this.workshop, 'spool'), 'w');
    }
    writeFileSync(this.spool, Buffer.concat(parts.map((part) => Buffer.from(part))));
  }

  private addText(content: string | Buffer): number {
    this.append(`blob\nmark :${++this.lastMark}\n`, dataCommand(content));
    return this.lastMark;
  }

  private addCommit({ author, time, message }: Commit, files: Change[]): void {
    const changes = files.map(
      ({ file, mark }) => `${mark ? `M 100644 :${mark}` : 'D'} ${JSON.stringify(file)}\n`,
    );
    const branch = this.earlier?.branch ?? BRANCH;
    const parent = this.earlier && this.committed.size === 0 ? `from ${branch}^0\n` : '';
    for (const { file } of files) this.committed.add(file);
    this.append(
      `commit ${branch}\ncommitter ${author} <> ${time} +0000\n`,
      dataCommand(`${message}\n`),
      parent + changes.join(''),
    );
  }

  private withSpool(use: (descriptor: number) => unknown): void {
    const spool = openSync(join(this.workshop, 'spool'), 'r');
    try {
      use(spool);
    } finally {
      closeSync(spool);
    }
  }

  private makeRepository(): void {
    if (this.spool === undefined) return;
    closeSync(this.spool);
    const { earlier } = this;
    if (earlier) return this.withSpool((spool) => earlier.add(spool, [...this.committed]));
    const [built, final] = [join(this.workshop, '.git'), join(this.output.root, '.git')];
    const inBuilt = [`--git-dir=${built}`, `--work-tree=${this.output.root}`];
    git(['init', '--quiet', '--template=', this.workshop]);
    git([...inBuilt, 'symbolic-ref', 'HEAD', BRANCH]);
    this.withSpool((spool) => git([...inBuilt, 'fast-import', '--quiet'], spool));
    git([...inBuilt, 'read-tree', 'HEAD']);
    // The report names the pages that were left out, and a repository is made to be pushed.
    mkdirSync(join(built, 'info'), { recursive: true });
    appendFileSync(
      join(built, 'info/exclude'),
      ['.import/', ...this.keptOut].map((file) => `/${file}\n`).join(''),
    );
    if (!existsSync(final)) return renameSync(built, final);
    // A run that was killed at its very end has left this same history.
    const [ours, theirs] = [built, final].map((folder) => readFileSync(join(folder, BRANCH), 'utf8'));
    if (ours !== theirs) throw new Error('another repository is in the way');
  }
}
