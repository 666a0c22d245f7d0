// A small page at each further address of a page, which sends the reader on. It never displaces another file.
import { addressKey, addressPath, lookupName, scriptPath } from '../names/addresses.js';
import { foldersAbove, joinPath, type OutputPath } from '../names/paths.js';
import { plannedOutput, type Output } from '../output/output.js';
import { warning, type Problem } from '../problems/problems.js';
import { makeForwardingPage } from '../render/html-head.js';
import type { RenderTools } from '../render/tools.js';
import type { Page, Site } from '../site/graph.js';
import { lookupOutputs, mayBeLookedUp, needsLookup } from './address-lookup.js';

type Outputs = Map<OutputPath, Output<RenderTools>>;

/** Every host finds `a/index.html` at `a`, and only some find `a.html`. */
function filesFor(path: string): OutputPath[] {
  if (/\.html?$/i.test(path)) return [path];
  return path === '' ? ['index.html'] : [joinPath(path, 'index.html'), `${path}.html`];
}

/** Minds disks that ignore letter case: there `Sea/a.html` and `sea/b.html` share a folder. */
class TakenPaths {
  private readonly files = new Set<string>();
  private readonly folders = new Set<string>();

  add(output: OutputPath): void {
    this.files.add(output.toLowerCase());
    for (const folder of foldersAbove(output.toLowerCase())) this.folders.add(folder);
  }

  isFree(output: OutputPath): boolean {
    const path = output.toLowerCase();
    return !this.folders.has(path) && ![path, ...foldersAbove(path)].some((taken) => this.files.has(taken));
  }
}

export function addForwards(outputs: Outputs, site: Site, problems: Problem[]): void {
  const pages = site.pages.filter(({ facts }) => facts.settings.addresses);
  if (pages.length === 0) return;
  const hasLookup = needsLookup(site);
  for (const output of hasLookup ? lookupOutputs(site) : []) outputs.set(output.path, output);
  const taken = new TakenPaths();
  for (const output of outputs.keys()) taken.add(output);
  const owners = new Map(site.pages.map((page) => [addressKey(page.output), page]));
  for (const { path, home } of site.folders) if (home?.kind === 'page') owners.set(addressKey(path), home);

  const add = (page: Page, typed: string): string | undefined => {
    const path = addressPath(typed, page.path);
    if (path === undefined && lookupName(typed, page.path) && !mayBeLookedUp(page))
      return 'it needs a public list, and this page is hidden';
    if (path === undefined) return 'it is not a plain path within the site';
    const owner = owners.get(addressKey(path)) ?? page;
    if (owner !== page) return `${owner.path} has it`;
    const files = filesFor(path);
    const isOwn = files.includes(page.output) && !typed.endsWith('/');
    const isServed = isOwn || (outputs.has(files[0] ?? '') && owners.has(addressKey(path)));
    const output = isServed ? undefined : files.find((file) => taken.isFree(file));
    if (output === undefined)
      return owners.has(addressKey(path)) ? undefined : 'another file of the site has it';
    owners.set(addressKey(path), page);
    taken.add(output);
    const view = { output, to: page.output, title: page.title, lang: site.lang };
    outputs.set(output, plannedOutput(output, view, makeForwardingPage));
    return undefined;
  };

  const addScript = (path: string): void => {
    const output = joinPath(path, 'index.html');
    if (!taken.isFree(output)) return;
    taken.add(output);
    const view = { output, to: site.root.output ?? '', title: site.name, lang: site.lang, looksUp: true };
    outputs.set(output, plannedOutput(output, view, makeForwardingPage));
  };
  const lookedUp = new Map<string, Page>();
  /** The lookup takes any address that no other page has in just that spelling. */
  const isLookedUp = (page: Page, typed: string): boolean => {
    const name = hasLookup && mayBeLookedUp(page) ? lookupName(typed, page.path) : undefined;
    if (name === undefined) return false;
    if (!lookedUp.has(name)) lookedUp.set(name, page);
    return lookedUp.get(name) === page && !filesFor(name).some((file) => outputs.has(file));
  };

  for (const page of pages) {
    for (const { address, line } of page.facts.settings.addresses ?? []) {
      const script = mayBeLookedUp(page) ? scriptPath(address, page.path) : undefined;
      if (script) addScript(script);
      const hasOtherWay = isLookedUp(page, address);
      const obstacle = add(page, address);
      if (obstacle && !hasOtherWay)
        problems.push(warning(page.path, `the address "${address}" is not used: ${obstacle}`, line));
    }
  }
}
