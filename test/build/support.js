import { cpSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { generate } from '../../dist/index.js';
import { resolveSettings } from '../../src/build/settings.js';
import { SiteBuilder } from '../../src/build/site-builder.js';
import { readFiles } from '../support/files.js';

export const RANKING_PLUGIN = join(import.meta.dirname, 'ranking-plugin.mjs');

/** It keeps the salt, with which the same text gives the same ciphertext. */
async function buildAfresh(site) {
  const [source, output] = [join(site.folder, 'fresh/notes'), join(site.folder, 'fresh/output')];
  rmSync(dirname(source), { recursive: true, force: true });
  cpSync(site.source, source, { recursive: true, filter: (file) => !/\.ursa.(?!salt)/.test(file) });
  return generate({ ...site.options, source, output });
}

export async function expectSameAsClean(site, results) {
  const fresh = await buildAfresh(site);
  for (const { output, problems } of results) {
    expect(readFiles(output)).toEqual(readFiles(fresh.output));
    expect(problems.filter((problem) => !problem.isExposure)).toEqual(fresh.problems);
  }
}

/** A builder that writes to a folder beside the source. */
export function builderTo(site, folder) {
  const output = join(site.folder, folder);
  return new SiteBuilder(resolveSettings({ ...site.options, source: site.source, output }));
}

export function propertySettings(seed, runs) {
  return {
    seed: Number(process.env.SEED ?? seed),
    numRuns: Number(process.env.RUNS ?? runs),
    endOnFailure: true,
  };
}
