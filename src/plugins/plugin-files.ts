// Runs the `files` hooks, and keeps what they return inside the output.
import { followPath, type OutputPath } from '../names/paths.js';
import { describeError, failure, type Problem } from '../problems/problems.js';
import type { LoadedPlugin } from './load-plugins.js';
import type { PluginSite } from './plugin.js';

export interface AddedFile {
  path: OutputPath;
  text: string;
  /** The name of the plugin that made it. */
  plugin: string;
}

function checkedPath(given: string): OutputPath {
  const path = followPath('', given.normalize('NFC'));
  const isReserved = /(?:^|\/)\.(?:git(?:\/|$)|ursa)/i.test(path ?? '');
  if (!path || isReserved || /[\\\0]|\/$/.test(given))
    throw new Error(`"${given}" is not a file of the site`);
  return path;
}

async function filesOf({ file, hooks }: LoadedPlugin, site: PluginSite): Promise<AddedFile[]> {
  return Object.entries((await hooks.files?.(site)) ?? {}).map(([path, text]) => {
    if (typeof text !== 'string') throw new Error(`the content of "${path}" is not text`);
    return { path: checkedPath(path), text, plugin: file.name };
  });
}

export async function pluginFiles(
  plugins: LoadedPlugin[],
  site: () => PluginSite,
  problems: Problem[],
): Promise<AddedFile[]> {
  const added: AddedFile[][] = [];
  for (const plugin of plugins.filter(({ hooks }) => hooks.files)) {
    try {
      added.push(await filesOf(plugin, site()));
    } catch (error) {
      problems.push(failure(plugin.file.name, `${describeError(error)}; this plugin's files are left out`));
    }
  }
  return added.flat();
}
