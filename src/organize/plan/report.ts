// A plan as one HTML file that needs nothing else.
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { realLocation } from '../../disk/containment.js';
import { replaceFile } from '../../disk/replace-file.js';
import { escapeHtml, scriptJson } from '../../html/escape.js';
import { packageFile } from '../../disk/package-files.js';
import { describeError, Refusal, type Problem } from '../../problems/problems.js';
import { encodePath, nameOf } from '../../names/paths.js';
import { keepInTrash, publicationWarning, readPlan, sourceFolderOf } from './plan-file.js';

export interface ReportOptions {
  /** The plan file. */
  plan: string;
  /** The plan's name with `.html` unless given. */
  output?: string;
  /** In place of the source that the plan names. */
  source?: string;
  /** Replace a file at `output` that is no report. */
  overwrite?: boolean;
}

export interface ReportResult {
  /** The report's absolute path. */
  output: string;
  problems: Problem[];
}

const SIGNATURE = '<meta name="generator" content="ursa organize report">';

/** Relative where it can be, so that the report and the wiki can move together. */
function sourceUrl(root: string, output: string): string {
  const way = relative(realLocation(dirname(output)), root);
  return isAbsolute(way)
    ? `${pathToFileURL(root).href}/`
    : `./${encodePath(way.replaceAll(sep, '/'))}${way ? '/' : ''}`;
}

function reportHtml(title: string, data: unknown): string {
  const read = (path: string): string => readFileSync(packageFile(path), 'utf8');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${SIGNATURE}
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${read('src/organize/plan/report.css')}</style>
</head>
<body>
<main>
<h1>${escapeHtml(title)}</h1>
<p>To change an entry, edit its <code>action</code> and <code>to</code> in the plan file. Pages under review stay where they are.</p>
<nav id="views" aria-label="Views"></nav>
<form id="filters" role="search">
<label>Filter <input id="query" type="search" autocomplete="off"></label>
<label>Type <select id="type"></select></label>
<label>Action <select id="action"></select></label>
<output id="count"></output>
</form>
<table><thead><tr id="columns"></tr></thead><tbody id="rows"></tbody></table>
<button id="more" type="button" hidden></button>
<noscript>This report needs JavaScript. The plan file holds the same facts.</noscript>
</main>
<script id="plan" type="application/json">${scriptJson(data)}</script>
<script>${read('dist/browser/organize-report.js')}</script>
</body>
</html>
`;
}

export function reportPlan(options: ReportOptions): ReportResult {
  const plan = readPlan(options.plan);
  const root = realLocation(
    sourceFolderOf(
      plan,
      options.plan,
      options.source ?? (plan.source === undefined ? dirname(options.plan) : undefined),
    ),
  );
  const output = options.output ?? `${options.plan.replace(/\.json$/i, '')}.html`;
  const pages = plan.pages.map((entry) => ({ ...entry, hash: undefined }));
  const html = reportHtml(`Plan for ${nameOf(root.replaceAll(sep, '/'))}`, {
    sourceUrl: sourceUrl(root, output),
    pages,
  });
  const problems = publicationWarning(root, output);
  try {
    if (existsSync(output) && !readFileSync(output, 'utf8').includes(SIGNATURE)) {
      if (!options.overwrite)
        throw new Refusal('it is not a report. Choose another --output, or add --overwrite');
      problems.push(...keepInTrash(root, output));
    }
    mkdirSync(dirname(output), { recursive: true });
    replaceFile(output, html);
  } catch (error) {
    throw new Refusal(`${output}: ${describeError(error)}.`);
  }
  return { output: resolve(output), problems };
}
