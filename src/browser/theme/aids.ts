// Aids are the parts of the theme that load when the reader first needs them: public/<name>.js and its styles.
import { element } from './dom.js';
import { loadFile } from './load-file.js';

/** Each is a function of the element that asked for it. */
export interface Aids {
  viewer: (picture: HTMLImageElement) => void;
  previews: (link: HTMLAnchorElement) => void;
  graph: (panel: HTMLElement) => Promise<void>;
  sorting: (heading: HTMLTableCellElement) => void;
}

type AidScript<Name extends keyof Aids> = HTMLScriptElement & { aid?: Aids[Name] };

const ownScript = document.currentScript as HTMLScriptElement;
const loading: { [Name in keyof Aids]?: Promise<Aids[Name]> } = {};

/** For an aid's script, as it runs. */
export function provide<Name extends keyof Aids>(aid: Aids[Name]): void {
  (ownScript as AidScript<Name>).aid = aid;
}

/** The head partial names those that config.json turns off. */
export function isOn(name: keyof Aids): boolean {
  return !ownScript.dataset.off?.includes(name);
}

async function loadFiles<Name extends keyof Aids>(name: Name): Promise<Aids[Name]> {
  const url = new URL(name, ownScript.src).href;
  const script: AidScript<Name> = element('script', { src: `${url}.js` });
  const styles = name !== 'sorting' && loadFile(element('link', { rel: 'stylesheet', href: `${url}.css` }));
  await Promise.all([loadFile(script), styles]);
  return script.aid as Aids[Name];
}

/** After a failure, the next call tries again. */
export function loadAid<Name extends keyof Aids>(name: Name): Promise<Aids[Name]> {
  const known: { [Key in Name]?: Promise<Aids[Key]> } = loading;
  const aid = (known[name] ??= loadFiles(name));
  aid.catch(() => delete known[name]);
  return aid;
}
