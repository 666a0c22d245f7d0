// The model's answers, a line each, saved as they come so that --resume need not ask again.
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Refusal } from '../../problems/problems.js';

const HEADER = '{"ursaAnswers":1}';

export class AnswerLog {
  private readonly saved = new Map<string, Record<string, unknown>>();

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
      const { key, answer } = JSON.parse(line) as { key: string; answer: Record<string, unknown> };
      if (answer) this.saved.set(key, answer);
    } catch {
      // A kill cut this line short.
    }
  }

  get(key: string): Record<string, unknown> | undefined {
    return this.saved.get(key);
  }

  /** The line break goes first, so that a line that was cut short spoils no other. */
  add(key: string, answer: object): void {
    appendFileSync(this.file, `\n${JSON.stringify({ key, answer })}`);
  }
}
