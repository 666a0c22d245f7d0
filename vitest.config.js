import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const CHANGES_ITS_PROCESS = /\bvi\.|process\.chdir|globalThis\.|Date\.now =/;

function testFiles(ending) {
  const names = readdirSync(join(import.meta.dirname, 'test'), { recursive: true });
  return names.filter((name) => name.endsWith(ending)).map((name) => `test/${name.replaceAll('\\', '/')}`);
}

function needsOwnProcess(file) {
  return CHANGES_ITS_PROCESS.test(readFileSync(join(import.meta.dirname, file), 'utf8'));
}

export default defineConfig(({ mode }) => {
  const files = testFiles(mode === 'fuzz' ? '.fuzz.js' : '.test.js');
  // A process for each file would add a fifth to the time, so only the files that mock something get one.
  const project = (name, isolate) => ({
    test: {
      name,
      isolate,
      include: files.filter((file) => needsOwnProcess(file) === isolate),
      // Node loads the built package itself, as it does for users.
      server: { deps: { external: [/\/dist\//] } },
      // Only a guard against hangs: most tests start real processes, and none measures time.
      testTimeout: mode === 'fuzz' ? 0 : 120_000,
      hookTimeout: 120_000,
    },
  });
  return {
    test: {
      globalSetup: 'test/support/global-setup.js',
      maxWorkers: '100%',
      projects: [project('shared', false), project('apart', true)],
    },
  };
});
