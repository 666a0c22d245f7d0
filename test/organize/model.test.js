// No model runs here. The mock answers as Ollama's API documentation says /api/chat does.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { makePlan } from '../../dist/index.js';
import { ollamaEndpoint } from '../../src/organize/model/address.ts';
import { startUrsa } from '../support/cli.js';
import { tempFolder } from '../support/files.js';
import { planFor } from './support.js';

const MONSTER = { type: 'monster', confidence: 0.8, reason: 'It bites.' };

/** `reply(name, nth)` gives the model's answer, `{ status, error }`, or nothing to keep the caller waiting. */
async function mockOllama(reply) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = await json(request);
    const name = /^Name: (.*)/.exec(body.messages.at(-1).content)[1];
    requests.push({ name, method: request.method, url: request.url, body });
    const answer = reply(name, requests.filter((earlier) => earlier.name === name).length);
    if (answer === undefined) return;
    const message = {
      role: 'assistant',
      content: typeof answer === 'string' ? answer : JSON.stringify(answer),
    };
    response.writeHead(answer.status ?? 200, { 'content-type': 'application/json' });
    response.end(
      JSON.stringify(answer.status ? { error: answer.error } : { model: body.model, message, done: true }),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const ollamaUrl = `http://127.0.0.1:${server.address().port}`;
  return { requests, options: { llm: true, ollamaUrl, model: 'tiny', rules: 'ttrpg-system' } };
}

test('only unsure, open pages are sent, and only a surer answer counts', async () => {
  const answers = {
    Vague: MONSTER,
    Leaning: { ...MONSTER, confidence: 0.1 },
    Odd: { ...MONSTER, type: 'spam' },
  };
  const { requests, options } = await mockOllama((name) => answers[name]);
  const files = {
    'vague.md': `${'x'.repeat(1995)} early late`,
    'leaning.md': 'You cast this spell.',
    'odd.md': 'Hello.',
    'sure.md': '---\ntags: [spells]\n---\nText.',
    'locked.md': '---\npassword: x\n---\nText.',
  };
  const { entries } = await planFor(files, options);
  expect(requests.map(({ name }) => name)).toEqual(['Leaning', 'Odd', 'Vague']);
  expect(requests[2]).toMatchObject({
    method: 'POST',
    url: '/api/chat',
    body: { model: 'tiny', stream: false, think: false },
  });
  expect(requests[2].body.format.properties.type.enum).toContain('campaign-session');
  expect(requests[2].body.messages.at(-1).content).toMatch(/x earl$/);
  expect(entries['vague.md']).toMatchObject({
    by: 'model',
    action: 'move',
    to: 'enemies/vague.md',
    reason: 'model tiny: It bites.',
  });
  expect(entries['leaning.md']).toMatchObject({ by: 'rules', type: 'spell', action: 'review' });
  expect(entries['odd.md']).toMatchObject({ by: 'model', type: 'spam', action: 'review' });
});

test('under the general preset, the model picks one of the categories', async () => {
  const { options } = await mockOllama(() => ({ ...MONSTER, type: 'article', category: 'Trees' }));
  const { entries } = await planFor(
    { 'oak.md': '---\ntags: [Trees]\n---\nOak.', 'elm.md': 'Elm.' },
    { ...options, rules: 'general' },
  );
  expect(entries['elm.md']).toMatchObject({ by: 'model', to: 'trees/elm.md' });
});

test.for([
  ['a server error, then prose, then an answer', [{ status: 500, error: 'busy' }, 'Sure!', MONSTER], 'move'],
  ['invalid answers', [{ ...MONSTER, type: '../x' }, { ...MONSTER, confidence: 80 }, 'null'], 'review'],
  ['silence', [undefined, undefined, undefined], 'review'],
])('%s: it tries three times', async ([, replies, action]) => {
  const { requests, options } = await mockOllama((_, nth) => replies[nth - 1]);
  const timeout = replies[0] ? 60 : 0.3;
  const { entries, problems } = await planFor({ 'a.md': 'Text.' }, { ...options, timeout });
  expect([entries['a.md'].action, problems.length]).toEqual([action, action === 'move' ? 0 : 1]);
  await vi.waitFor(() => expect(requests).toHaveLength(3));
});

test('a missing model ends the asking at once, and the plan is still written', async () => {
  const { requests, options } = await mockOllama(() => ({ status: 404, error: "model 'tiny' not found" }));
  const { plan, problems } = await planFor({ 'a.md': 'A.', 'b.md': 'B.' }, options);
  expect(requests).toHaveLength(1);
  expect(problems).toMatchObject([
    { severity: 'error', message: expect.stringContaining("'tiny' not found") },
  ]);
  expect(JSON.parse(readFileSync(plan, 'utf8')).pages).toHaveLength(2);
});

test('page after page failing ends the asking, and --resume takes the others first', async () => {
  const { requests, options } = await mockOllama((name) =>
    name < 'D' ? { status: 500, error: 'out of memory' } : MONSTER,
  );
  const files = Object.fromEntries([...'abcde'].map((name) => [`${name}.md`, 'Text.']));
  const { source, plan, problems } = await planFor(files, options);
  expect(requests.at(-1).name).toBe('C');
  expect(problems.at(-1)).toMatchObject({
    severity: 'error',
    message: expect.stringMatching(/3 pages in a row.*out of memory.*--resume/),
  });
  const { pages } = await makePlan({ ...options, source, output: plan, resume: true });
  expect(pages.map(({ by }) => by)).toEqual(['rules', 'rules', 'rules', 'model', 'model']);
});

test.each([
  [undefined, undefined, 'http://127.0.0.1:11434'],
  [undefined, ' "0.0.0.0" ', 'http://127.0.0.1:11434'],
  [undefined, ':8000', 'http://127.0.0.1:8000'],
  [undefined, '::1', 'http://[::1]:11434'],
  [undefined, '[::]:80', 'http://[::1]'],
  [undefined, 'https://box.example/ollama/', 'https://box.example/ollama'],
  ['box.example', 'other.example', 'http://box.example:11434'],
  ['http://box.example:1/api/', undefined, 'http://box.example:1'],
])('--ollama-url %s and OLLAMA_HOST %s mean %s', (given, OLLAMA_HOST, base) => {
  expect(ollamaEndpoint(given, { OLLAMA_HOST }).href).toBe(`${base}/api/chat`);
});

test('an OLLAMA_HOST that is no address is refused by name', () => {
  expect(() => ollamaEndpoint(undefined, { OLLAMA_HOST: 'box:99999' })).toThrow(/^OLLAMA_HOST: /);
});

test('after a kill, --resume asks only what is left', async () => {
  const { requests, options } = await mockOllama((name, nth) =>
    name === 'B' && nth === 1 ? undefined : MONSTER,
  );
  const source = tempFolder({ 'a.md': 'A.', 'b.md': 'B.', 'c.md': 'C.' });
  const output = join(tempFolder(), 'plan.json');
  const flags = ['--rules', 'ttrpg-system', '--llm', '--model', 'tiny', '--ollama-url', options.ollamaUrl];
  const run = startUrsa(['organize', 'plan', source, '-o', output, ...flags]);
  await vi.waitFor(() => expect(requests).toHaveLength(2), { timeout: 20_000 });
  run.child.kill('SIGKILL');
  await run.finished;

  const labels = [];
  const { pages } = await makePlan({
    ...options,
    source,
    output,
    resume: true,
    onProgress: ({ label }) => labels.push(label),
  });
  expect(requests.map(({ name }) => name)).toEqual(['A', 'B', 'B', 'C']);
  expect(pages.map(({ by }) => by)).toEqual(['model', 'model', 'model']);
  expect(labels.at(-1)).toMatch(/^Asking tiny, about \d+ s left$/);
});

test.each([1.0005, 1e7])('a time-out of %d seconds is waited for', async (timeout) => {
  const { options } = await mockOllama(() => MONSTER);
  const { entries } = await planFor({ 'a.md': 'Hello.' }, { ...options, timeout });
  expect(entries['a.md'].by).toBe('model');
});

test('--resume without --llm does not drop the answers unsaid', async () => {
  await expect(planFor({ 'a.md': 'Hello.' }, { resume: true })).rejects.toThrow('needs --llm');
});
