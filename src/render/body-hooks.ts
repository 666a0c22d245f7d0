import { runHook } from '../plugins/load-plugins.js';
import type { PluginSite } from '../plugins/plugin.js';
import type { Article } from './page-view.js';
import type { RenderTools } from './tools.js';

/** A page's HTML as the plugins leave it. */
export function runBodyHooks(html: string, { forPlugins }: Article, tools: RenderTools): string {
  if (!forPlugins) return html;
  // Fetched only if a plugin reads them, since the page then depends on all the others.
  const site: PluginSite = {
    ...forPlugins.site,
    get pages() {
      return tools.publicSite().pages;
    },
    get urls() {
      return tools.publicSite().urls;
    },
  };
  for (const { file, hooks } of tools.plugins()) {
    html = runHook(file, () => {
      const changed: unknown = hooks.body?.(html, forPlugins.page, site);
      if (typeof changed !== 'string') throw new Error('body() must return the HTML as a string');
      return changed;
    });
  }
  return html;
}
