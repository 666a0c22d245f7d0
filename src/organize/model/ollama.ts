// One question to Ollama's /api/chat, answered as JSON.
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { text as readText } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

const RETRIES = 2;
const RETRY_PAUSE_MS = 250;
/** Node's timers fire at once when given more. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface Chat {
  endpoint: URL;
  model: string;
  timeoutSeconds: number;
  system: string;
  /** The JSON schema of an answer. */
  format: object;
}

export class ChatError extends Error {
  /** `server`: no other page would fare better. `request`: nor would another try. */
  constructor(
    message: string,
    readonly scope: 'answer' | 'server' | 'request' = 'answer',
  ) {
    super(message);
  }
}

function parseJson(text: unknown): Record<string, unknown> {
  try {
    return Object(JSON.parse(String(text))) as Record<string, unknown>;
  } catch {
    return {};
  }
}

async function post(
  { endpoint, model, timeoutSeconds, system, format }: Chat,
  question: string,
): Promise<[number, string]> {
  const messages = [
    { role: 'system', content: system },
    { role: 'user', content: question },
  ];
  // A model that thinks first would spend minutes on each page.
  const settings = { stream: false, think: false, options: { temperature: 0 } };
  const body = JSON.stringify({ model, messages, format, ...settings });
  const signal = AbortSignal.timeout(Math.min(Math.ceil(timeoutSeconds * 1000), LONGEST_TIMER_MS));
  // Not fetch, which gives up on a slow model after five minutes. This also follows no redirect,
  // so the pages' text goes to the address that was given and to no other.
  const send = endpoint.protocol === 'https:' ? httpsRequest : httpRequest;
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const options = { method: 'POST', headers: { 'content-type': 'application/json' }, signal };
      send(endpoint, options, resolve).on('error', reject).end(body);
    });
    return [response.statusCode ?? 0, await readText(response)];
  } catch {
    if (signal.aborted) throw new ChatError(`no answer in ${timeoutSeconds} s`);
    throw new ChatError(`Ollama cannot be reached at ${endpoint.origin}`, 'server');
  }
}

async function askOnce(chat: Chat, question: string): Promise<Record<string, unknown>> {
  const [status, text] = await post(chat, question);
  const { error, message } = parseJson(text);
  if (status === 200) return parseJson((message as { content?: unknown } | undefined)?.content);
  const said = typeof error === 'string' ? `: ${error.slice(0, 200)}` : '';
  const mayPass = status >= 500 || status === 429;
  throw new ChatError(`Ollama answered ${status}${said}`, mayPass ? 'answer' : 'request');
}

/** `validate` throws a ChatError for an answer that will not do, which is then asked for again. */
export async function ask<Answer>(
  chat: Chat,
  question: string,
  validate: (answer: Record<string, unknown>) => Answer,
): Promise<Answer> {
  for (let retry = 0; ; retry++) {
    try {
      return validate(await askOnce(chat, question));
    } catch (error) {
      if (!(error instanceof ChatError) || error.scope === 'request' || retry === RETRIES) throw error;
      await sleep(RETRY_PAUSE_MS * (retry + 1));
    }
  }
}
