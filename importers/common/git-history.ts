// Makes the output a git repository with one commit for each edit. Texts are spooled to disk as they
// come, in the format of `git fast-import`, so memory holds only who changed what and when.
import { spawnSync } from 'node:child_process';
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
import type { ImportOptions } from './options.js';
import type { OutputFolder } from './output-folder.js';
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
  /** The number of its text in the spool. */
  mark: number;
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

function git(args: string[], input: number | 'ignore' = 'ignore'): void {
  // Run from a hook or a script, these would point git at some other repository.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_')));
  const { error, status, stderr } = spawnSync('git', args, { env, stdio: [input, 'ignore', 'pipe'] });
  if (error) throw error;
  if (status !== 0) throw new Error(`git failed: ${String(stderr).trim().split('\n', 1)[0]}`);
}

export class GitHistory {
  private readonly output: OutputFolder;
  private readonly workshop: string;
  private readonly edits = new Map<string, SpooledEdit[]>();
  private readonly keptOut = new Set<string>();
  private lastMark = 0;
  private spool: number | undefined;

  private constructor(output: OutputFolder) {
    this.output = output;
    this.workshop = join(output.root, WORKSHOP);
  }

  /** Refuses where no repository can be made, and changes nothing yet. A dry run has no history. */
  static open(output: OutputFolder, { dryRun }: Pick<ImportOptions, 'dryRun'>): GitHistory | undefined {
    if (existsSync(join(output.root, '.git')) && !output.isUnfinished) {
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
    return dryRun ? undefined : new GitHistory(output);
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
    const changes = others.map((file) => ({
      file,
      mark: this.addText(readFileSync(join(this.output.root, file))),
    }));
    const time = edits.at(-1)?.time ?? 0;
    if (changes.length > 0)
      this.addCommit({ author: 'Ursa', time, message: 'Add the files that have no history' }, changes);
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
    const changes = files.map(({ file, mark }) => `M 100644 :${mark} ${JSON.stringify(file)}\n`);
    this.append(
      `commit ${BRANCH}\ncommitter ${author} <> ${time} +0000\n`,
      dataCommand(`${message}\n`),
      changes.join(''),
    );
  }

  private makeRepository(): void {
    if (this.spool === undefined) return;
    closeSync(this.spool);
    const [built, final] = [join(this.workshop, '.git'), join(this.output.root, '.git')];
    const inBuilt = [`--git-dir=${built}`, `--work-tree=${this.output.root}`];
    git(['init', '--quiet', '--template=', this.workshop]);
    git([...inBuilt, 'symbolic-ref', 'HEAD', BRANCH]);
    const spool = openSync(join(this.workshop, 'spool'), 'r');
    try {
      git([...inBuilt, 'fast-import', '--quiet'], spool);
    } finally {
      closeSync(spool);
    }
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
