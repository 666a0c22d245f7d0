// What the root's config.json can turn off, and where it sends readers who want to edit.
import { warning, type Problem } from '../problems/problems.js';
import { flagProperty, property, readSwitch, textProperty, type Properties } from './properties.js';

/** Each is on unless config.json says `false`. */
const FEATURES = [
  'pictureSizes',
  'smallerPictures',
  'pictureViewer',
  'linkPreviews',
  'graph',
  'sortTables',
  'previousNext',
  'recentChanges',
  'socialTags',
] as const;

export type SiteFeatures = Record<(typeof FEATURES)[number], boolean> & {
  keepMetadata: boolean;
  /** With `{path}` where a page's file goes. */
  editUrl: string | undefined;
};

/** Any program may open it, such as `obsidian://`, but it must not be a script. */
function readEditUrl(config: Properties, problems: Problem[]): string | undefined {
  const given = textProperty(config, 'editUrl');
  if (given === undefined) return undefined;
  if (!/^[a-z][a-z\d+.-]*:\/\//i.test(given) || /^(?:javascript|data|vbscript):/i.test(given)) {
    const example = 'https://github.com/you/notes/edit/main/';
    problems.push(
      warning('config.json', `editUrl must be a full address, such as ${example}; no page links to it`),
    );
    return undefined;
  }
  return given.includes('{path}') ? given : `${given.replace(/[^/=]$/, '$&/')}{path}`;
}

export function readFeatures(config: Properties, keepMetadata: boolean, problems: Problem[]): SiteFeatures {
  const switches = FEATURES.map((name) => [name, flagProperty(config, name, true)]);
  return {
    ...(Object.fromEntries(switches) as Record<(typeof FEATURES)[number], boolean>),
    // Only a clear yes publishes where photos were taken.
    keepMetadata: keepMetadata || readSwitch(property(config, 'keepMetadata')) === true,
    editUrl: readEditUrl(config, problems),
  };
}
