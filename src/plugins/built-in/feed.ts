// An Atom feed of the newest dated pages.
import type { OutputPath } from '../../names/paths.js';
import { dateOf } from '../../settings/dates.js';
import { textProperty } from '../../settings/properties.js';
import type { Plugin, PluginPage, PluginSite } from '../plugin.js';
import { escapeXml, XML_DECLARATION } from './xml.js';

export const FEED_PATH: OutputPath = 'feed.xml';

const FEED_LENGTH = 50;

function entryXml(page: PluginPage, moment: string, siteUrl: string): string {
  const url = escapeXml(siteUrl + page.url);
  const summary = textProperty(page.properties, 'description') ?? textProperty(page.properties, 'summary');
  return `<entry>
<title>${escapeXml(page.title)}</title>
<id>${url}</id>
<link href="${url}"/>
<updated>${moment}</updated>
${summary ? `<summary>${escapeXml(summary)}</summary>\n` : ''}</entry>
`;
}

/** With no dated page the feed is empty, so that a link to it never breaks. */
function feedXml(site: PluginSite, siteUrl: string): string {
  const dated = site.pages.flatMap((page) => {
    const moment = dateOf(page.properties)?.moment;
    return moment ? [{ page, moment }] : [];
  });
  const newest = dated.sort((a, b) => Date.parse(b.moment) - Date.parse(a.moment)).slice(0, FEED_LENGTH);
  return `${XML_DECLARATION}<feed xmlns="http://www.w3.org/2005/Atom">
<title>${escapeXml(site.name)}</title>
<id>${escapeXml(siteUrl)}</id>
<link href="${escapeXml(siteUrl)}"/>
<link rel="self" href="${escapeXml(siteUrl + FEED_PATH)}"/>
<author><name>${escapeXml(site.name)}</name></author>
<updated>${newest[0]?.moment ?? new Date(0).toISOString()}</updated>
${newest.map(({ page, moment }) => entryXml(page, moment, siteUrl)).join('')}</feed>
`;
}

export const feed: Plugin = {
  files: (site) => (site.url ? { [FEED_PATH]: feedXml(site, site.url) } : {}),
};
