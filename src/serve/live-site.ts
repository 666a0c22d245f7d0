// Keeps the output, and the pages open in browsers, in step with the source.
import type { GenerateResult } from '../build/options.js';
import type { BuildSettings } from '../build/settings.js';
import { SiteBuilder } from '../build/site-builder.js';
import { describeError, formatProblem, Refusal, type Problem } from '../problems/problems.js';
import { withoutExtension, type OutputPath } from '../names/paths.js';
import { ChangeQueue } from './change-queue.js';
import { InputWatcher } from './input-watcher.js';
import { LiveReload } from './live-reload.js';
import type { ServeOptions } from './options.js';

/** Quick saves put off the search data, which is slow to make, but for no longer than this. */
const LONGEST_SEARCH_LAG_MS = 10_000;

function explained(error: unknown): Error {
  if (!(error instanceof Error)) return new Error(String(error));
  if (!('syscall' in error)) return error;
  return new Refusal(`${'path' in error ? String(error.path) : 'ursa'}: ${describeError(error)}`, {
    cause: error,
  });
}

export class LiveSite {
  readonly builder: SiteBuilder;
  readonly browsers = new LiveReload();
  private readonly changes = new ChangeQueue((changed) => this.rebuild(changed));
  private readonly watcher: InputWatcher;
  /** Of the latest build, if it may leave the search data to the next. */
  private superseding: AbortController | undefined;
  private searchLagsSince: number | undefined;
  private readonly closing = new AbortController();
  private failing = new Set<string>();

  constructor(
    settings: BuildSettings,
    private readonly options: ServeOptions,
  ) {
    this.builder = new SiteBuilder(settings, {
      signal: this.closing.signal,
      // As after a change that no single page explains.
      onCopiesReady: () => this.noteChange(settings.source),
    });
    this.watcher = new InputWatcher({
      output: settings.output,
      followSymlinks: settings.followSymlinks,
      onChange: (location) => this.noteChange(location),
      onError: (error) => options.onError?.(error),
    });
  }

  /** Resolves after the first build, and rejects if that cannot run. */
  start(): Promise<void> {
    const started = this.watchAndBuild();
    this.changes.holdFor(started);
    return started;
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.changes.close();
    // Search data that lags may still hold the text of a page that has since been locked.
    if (this.searchLagsSince !== undefined) await this.rebuild([]);
    await this.watcher.close();
  }

  private noteChange(location: string): void {
    this.changes.add(location);
    this.superseding?.abort();
    this.browsers.hurry();
  }

  /** Watching comes first, so that a save during the first build is not lost. */
  private async watchAndBuild(): Promise<void> {
    await this.watcher.include(this.builder.inputs());
    await this.build([]);
  }

  private async rebuild(changed: string[]): Promise<void> {
    try {
      await this.build(changed, await this.watcher.recoverFromFlood());
    } catch (error) {
      const failure = explained(error);
      this.browsers.announceFailure(failure.message);
      this.options.onError?.(failure);
    }
  }

  /** With no changes named, it looks at everything and leaves nothing for later. */
  private async build(changed: string[], mayHaveMissedSome = false): Promise<void> {
    const startedAt = Date.now();
    let milliseconds = 0;
    const mayLag =
      changed.length > 0 && startedAt - (this.searchLagsSince ?? startedAt) < LONGEST_SEARCH_LAG_MS;
    this.superseding = mayLag ? new AbortController() : undefined;
    const result = await this.builder.build({
      superseded: this.superseding?.signal,
      changed: changed.length === 0 || mayHaveMissedSome ? undefined : changed,
      onPagesWritten: (pages) => {
        milliseconds = Date.now() - startedAt;
        return this.browsers.announce(pages, this.newlyWithheld(pages), this.overlayLines(pages.problems));
      },
    });
    this.searchLagsSince = this.superseding?.signal.aborted ? (this.searchLagsSince ?? startedAt) : undefined;
    // Writing the search data may have met errors of its own.
    this.browsers.showErrors(this.overlayLines(result.problems));
    await this.watcher.include(this.builder.inputs(), startedAt);
    this.options.onBuild?.({ ...result, changed, milliseconds });
  }

  /** A folder's page that fails is not removed, but gives way to a generated list. */
  private newlyWithheld({ removed, problems }: GenerateResult): OutputPath[] {
    const failing = problems.filter(({ severity }) => severity === 'error').map(({ file }) => file);
    const newlyFailing = failing.filter((file) => !this.failing.has(file));
    this.failing = new Set(failing);
    if (newlyFailing.length === 0) return [];
    return [...removed, ...newlyFailing.map((file) => `${withoutExtension(file)}.html`)];
  }

  private overlayLines(problems: readonly Problem[]): string[] {
    return problems.filter(({ severity }) => this.options.strict || severity === 'error').map(formatProblem);
  }
}
