import type { OutputPath } from '../../names/paths.js';
import type { Plugin, PluginFiles } from '../plugin.js';
import { escapeXml, XML_DECLARATION } from './xml.js';

export const SITEMAP_PATH: OutputPath = 'sitemap.xml';

/** The most that the sitemap protocol allows in one file. */
const URLS_PER_SITEMAP = 50_000;

function sitemapXml(container: string, item: string, urls: string[]): string {
  const items = urls.map((url) => `<${item}><loc>${escapeXml(url)}</loc></${item}>\n`).join('');
  return `${XML_DECLARATION}<${container} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${items}</${container}>\n`;
}

export const sitemap: Plugin = {
  files(site) {
    if (!site.url) return {};
    const urls = site.urls.map((url) => site.url + url);
    if (urls.length <= URLS_PER_SITEMAP) return { [SITEMAP_PATH]: sitemapXml('urlset', 'url', urls) };

    const parts: PluginFiles = {};
    for (let start = 0; start < urls.length; start += URLS_PER_SITEMAP) {
      const part = urls.slice(start, start + URLS_PER_SITEMAP);
      parts[`sitemap-${start / URLS_PER_SITEMAP + 1}.xml`] = sitemapXml('urlset', 'url', part);
    }
    const partUrls = Object.keys(parts).map((path) => site.url + path);
    return { [SITEMAP_PATH]: sitemapXml('sitemapindex', 'sitemap', partUrls), ...parts };
  },
};
