// The model's answers, a line each, saved as they come so that --resume need not ask again.
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Refusal } from '../../problems/problems.js';

const HEADER = '{"ursaAnswers":1}';

export class AnswerLog {
  private readonly saved = new Map<string, Record<string, unknown>>();
  private readonly failures = new Map<string, number>();

  constructor(
    private readonly file: string,
    resume: boolean,
  ) {
    const [header, ...lines] = existsSync(file) ? readFileSync(file, 'utf8').split('\n') : [''];
    if (header !== '' && header !== HEADER)
      throw new Refusal(`${file}: this is not a list of answers that Ursa can use.`);
    if (resume && header) for (const line of lines) this.load(line);
    else writeFileSync(file, HEADER);
  }

  private load(line: string): void {
    try {
      const { key, answer } = JSON.parse(line) as { key: string; answer?: Record<string, unknown> };
      if (answer) this.saved.set(key, answer);
      else this.failures.set(key, this.failuresOf(key) + 1);
    } catch {
      // A kill cut this line short.
    }
  }

  get(key: string): Record<string, unknown> | undefined {
    return this.saved.get(key);
  }

  /** How often this question failed in earlier runs. */
  failuresOf(key: string): number {
    return this.failures.get(key) ?? 0;
  }

  addFailure(key: string): void {
    this.add(key, undefined);
  }

  /** The line break goes first, so that a line that was cut short spoils no other. */
  add(key: string, answer: object | undefined): void {
    appendFileSync(this.file, `\n${JSON.stringify({ key, answer })}`);
  }
}
