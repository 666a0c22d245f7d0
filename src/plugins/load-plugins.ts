// Loads the user's plugins, and sees to it that their faults are told with their files.
import { pathToFileURL } from 'node:url';
import type { MarkdownIt } from 'markdown-it';
import { importUserModule } from '../disk/user-modules.js';
import { describeError, InputError, Refusal } from '../problems/problems.js';
import type { Plugin } from './plugin.js';

export interface PluginFile {
  /** As messages show it. */
  name: string;
  location: string;
  /** Changes when its code may have. */
  version: number;
}

export interface LoadedPlugin {
  file: PluginFile;
  hooks: Plugin;
}

const HOOKS = ['markdown', 'body', 'files'] as const;

/** The plugin is at fault and not the page, so the failure is never cached. */
class PluginError extends Error {
  override name = 'PluginError';

  constructor({ name }: PluginFile, cause: unknown) {
    super(`the plugin ${name} failed: ${describeError(cause).split('\n')[0]}`, { cause });
  }
}

/** For a fault in a rule, which markdown-it calls long after the hook has returned. */
export function blamePlugins(files: PluginFile[], error: unknown): unknown {
  if (error instanceof PluginError || error instanceof InputError) return error;
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const culprit = files.find(
    ({ location }) => stack.includes(location) || stack.includes(pathToFileURL(location).href),
  );
  if (culprit) return new PluginError(culprit, error);
  const names = files.map(({ name }) => name).join(', ');
  return names ? new Error(`${describeError(error)} (perhaps through the plugin ${names})`) : error;
}

export function runHook<Result>(file: PluginFile, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    throw new PluginError(file, error);
  }
}

function checkedHooks(exported: unknown): Plugin {
  const hooks = Object(exported) as Record<string, unknown>;
  const given = HOOKS.filter((hook) => hooks[hook] !== undefined);
  if (given.length > 0 && given.every((hook) => typeof hooks[hook] === 'function')) return hooks;
  throw new Error(`its default export must be an object with any of the functions ${HOOKS.join(', ')}`);
}

async function loadPlugin(file: PluginFile): Promise<LoadedPlugin> {
  try {
    return { file, hooks: checkedHooks(await importUserModule(file.location, file.version)) };
  } catch (error) {
    // It may be what keeps something off the pages, so nothing is built without it.
    throw new Refusal(`${file.name}: this plugin cannot be loaded: ${describeError(error).split('\n')[0]}.`);
  }
}

const loaded = new WeakMap<PluginFile[], Promise<LoadedPlugin[]>>();

export function loadPlugins(files: PluginFile[]): Promise<LoadedPlugin[]> {
  const plugins = loaded.get(files) ?? Promise.all(files.map(loadPlugin));
  loaded.set(files, plugins);
  return plugins;
}

export type MarkdownHook = (md: MarkdownIt) => void;

const hooksOfPlugins = new WeakMap<LoadedPlugin[], MarkdownHook[]>();

/** The same list for the same plugins, so that their parser is set up once. */
export function markdownHooks(plugins: LoadedPlugin[]): MarkdownHook[] {
  const hooks =
    hooksOfPlugins.get(plugins) ??
    plugins.map(
      ({ file, hooks }): MarkdownHook =>
        (md) =>
          runHook(file, () => hooks.markdown?.(md)),
    );
  hooksOfPlugins.set(plugins, hooks);
  return hooks;
}
