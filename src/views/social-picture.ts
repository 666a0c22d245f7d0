// The picture that a page's front matter names for Open Graph.
import { encodePath, type OutputPath } from '../names/paths.js';
import { settingReferences } from '../privacy/file-uses.js';
import { listProperty, plainKey, textProperty } from '../settings/properties.js';
import type { Page, Site } from '../site/graph.js';

const KEYS = ['socialimage', 'image', 'cover', 'banner'];

/** A full address, so one of the site's own files needs the site's. */
export function socialPictureOf(
  { path, facts, fate }: Page,
  { url, resolver }: Site,
  lockedFiles: ReadonlySet<OutputPath>,
): string | undefined {
  const isNamed = Object.keys(facts.properties).some((key) => KEYS.includes(plainKey(key)));
  for (const key of isNamed && fate.kind !== 'locked' ? KEYS : []) {
    // Without quotes, [[map.png]] is a list in YAML.
    const named = textProperty(facts.properties, key) ?? listProperty(facts.properties, key)[0];
    if (named === undefined) continue;
    if (/^https?:\/\//i.test(named)) return named;
    const targets = url ? settingReferences(named).map((one) => resolver.resolve(one, path).target) : [];
    const file = targets.find((target) => target?.kind === 'file');
    if (file?.output && !lockedFiles.has(file.output)) return url + encodePath(file.output);
  }
  return undefined;
}
