// What every step of a download works with.
import type { Problem, ProgressListener } from '../../../../src/problems/problems.js';
import type { Backup, DownloadState } from '../backup/backup.js';
import { LineFile } from '../backup/line-file.js';
import type { Api } from '../client/api.js';

/** Too early a guess at the time left would jump about. */
const LEAST_MS_FOR_A_GUESS = 2000;

export class Job {
  readonly api: Api;
  readonly backup: Backup;
  readonly state: DownloadState;
  readonly onProgress: ProgressListener | undefined;
  /** By what they are about. Those of a run that was killed count too, and are not met a second time. */
  readonly problems = new Map<string, Problem>();
  private readonly journal: LineFile<Problem>;

  constructor(api: Api, backup: Backup, state: DownloadState, onProgress?: ProgressListener) {
    this.api = api;
    this.backup = backup;
    this.state = state;
    this.onProgress = onProgress;
    this.journal = new LineFile<Problem>(backup.work('problems.jsonl'), (problem) =>
      this.problems.set(problem.file, problem),
    );
    this.journal.close();
  }

  report(problem: Problem): void {
    this.problems.set(problem.file, problem);
    this.journal.add(problem);
    this.journal.close();
  }

  /** Throws where the wiki is out of reach. A failure before that was then no fault of what was asked for. */
  async checkWikiAnswers(): Promise<void> {
    await this.api.ask({ action: 'query', meta: 'userinfo' });
  }

  /** Returns the way to say that more of the `total` is done. */
  progress(label: string, total: number): (more: number) => void {
    const start = Date.now();
    let done = 0;
    return (more) => {
      done += more;
      const spent = Date.now() - start;
      const canGuess = spent >= LEAST_MS_FOR_A_GUESS && done > 0;
      const secondsLeft = canGuess ? Math.max(0, (spent * (total - done)) / done / 1000) : undefined;
      this.onProgress?.({ label, done, total, secondsLeft });
    };
  }
}
