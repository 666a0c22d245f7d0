// What the script of secrets offers the other scripts. It is there only once a reader has a key or asks to give one.

export interface SecretsApi {
  /** Set while the reader's own version of the page is being fetched. It never rejects. */
  pending?: Promise<void>;
  /** Where to load a file of the site from, which for this reader may be a decrypted one. */
  urlOf(url: string): Promise<string>;
  /** For each further search index, a way to get the text of its files. */
  indexes(): ((file: string) => Promise<string>)[];
  /** Points the addresses in HTML that is not yet shown at what this reader may see. */
  readdress(content: ParentNode): void;
  /** The true address of a page that is shown as `secret.html?id`. Any other is returned as it is. */
  trueUrl(url: URL): URL;
  /** This reader's own version of the page at a true address, if there is one. */
  pageAt(url: URL): Promise<string | undefined>;
  /** Takes a key that the reader has just given to a locked page. */
  admit(key: Uint8Array<ArrayBuffer>): Promise<void>;
}

/** What every page of a site with secrets or locks has. */
export interface Gate {
  salt: string;
  /** The page's own, in the output. */
  path: string;
  /** Loads the script of secrets. After a failure, the next call tries again. */
  load(): Promise<void>;
}

export const API_GLOBAL = 'ursaSecrets';
export const GATE_GLOBAL = 'ursaGate';

export function secretsGate(): Gate | undefined {
  return Reflect.get(self, GATE_GLOBAL) as Gate | undefined;
}

export function secretsApi(): SecretsApi | undefined {
  return Reflect.get(self, API_GLOBAL) as SecretsApi | undefined;
}

/** Runs at once for a reader without keys, so that the first paint need not wait. */
export function whenPageIsFinal(run: () => void): void {
  const pending = secretsApi()?.pending;
  if (pending) void pending.then(run);
  else run();
}

export async function siteFileUrl(url: string): Promise<string> {
  return (await secretsApi()?.urlOf(url)) ?? url;
}
