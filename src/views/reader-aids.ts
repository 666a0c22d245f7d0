// The scripts that the theme loads when a reader first needs them.
import { browserFileOutput, type Output } from '../output/output.js';
import { filesOfFeature } from '../render/feature-scripts.js';
import type { SiteFeatures } from '../settings/site-features.js';

/** Each script, with the setting that turns it off. */
const AIDS = {
  viewer: 'pictureViewer',
  previews: 'linkPreviews',
  graph: 'graph',
  sorting: 'sortTables',
} as const;

function aidsThatAre(isOn: boolean, features: SiteFeatures): string[] {
  return Object.entries(AIDS).flatMap(([aid, setting]) => (features[setting] === isOn ? aid : []));
}

/** As the theme's script reads them. */
export function aidsTurnedOff(features: SiteFeatures): string {
  return aidsThatAre(false, features).join(' ');
}

export function aidOutputs(features: SiteFeatures): Output[] {
  const files = aidsThatAre(true, features).flatMap(filesOfFeature);
  return files.map((file) => browserFileOutput(`public/${file}`, file));
}
