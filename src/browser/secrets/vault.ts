// Opens the editions that a reader's keys lead to. lock/vault.ts has the format.
import {
  CATALOG_PATH,
  DOOR_LABEL,
  DOORS_PATH,
  NAME_LABEL,
  nameFrom,
  SEALED_RECEIVER,
  sealedPath,
  VAULT_VERSION,
  type Catalog,
  type Door,
  type Doors,
} from '../../lock/vault.js';
import { loadScript } from '../load-script.js';
import { fromBase64, unseal, widen, type Bytes, type Primitives } from '../lock/cryptography.js';
import { word } from '../words.js';

export interface OpenedEdition {
  catalog: Catalog;
  paths: Set<string>;
  read(path: string): Promise<Bytes>;
}

const deliveries = new WeakMap<Element, unknown>();

async function loadData(url: URL): Promise<unknown> {
  Reflect.set(self, SEALED_RECEIVER, (data: unknown) =>
    deliveries.set(document.currentScript as Element, data),
  );
  const script = await loadScript(url);
  script.remove();
  if (!deliveries.has(script)) throw new Error(word('secretsFailed'));
  return deliveries.get(script);
}

export function decodeUtf8(bytes: Bytes): string {
  return new TextDecoder().decode(bytes);
}

export class Vault {
  /** The first that has a file gives it. */
  editions: OpenedEdition[] = [];
  private readonly opened: Door[] = [];
  private doors: Doors | undefined;

  constructor(
    private readonly root: URL,
    private readonly primitives: Primitives,
  ) {}

  get audiences(): string[] {
    return [...new Set(this.opened.flatMap(({ keys }) => keys.flatMap(({ audience }) => audience ?? [])))];
  }

  get isOpen(): boolean {
    return this.opened.length > 0;
  }

  async loadDoors(): Promise<Doors> {
    this.doors ??= (await loadData(new URL(DOORS_PATH, this.root))) as Doors;
    if (this.doors.version !== VAULT_VERSION) throw new Error(word('pageChanged'));
    return this.doors;
  }

  /** Whether a password's key opens anything. */
  async tryKey(key: Bytes): Promise<boolean> {
    const sealed = (await this.loadDoors()).doors[await this.nameOf(key, DOOR_LABEL)];
    const door = sealed && (await unseal(this.primitives, sealed, key));
    if (door) this.opened.push(JSON.parse(decodeUtf8(door)) as Door);
    return Boolean(door);
  }

  /** The largest circle that the keys make up comes first, then those that it rests on, then any others. */
  async openEditions(): Promise<void> {
    const secrets = new Map(this.opened.flatMap(({ keys }) => keys.map(({ id, secret }) => [id, secret])));
    const circles = this.opened
      .flatMap((door) => door.circles)
      .filter((ids) => ids.every((id) => secrets.has(id)));
    circles.sort((a, b) => b.length - a.length);

    const editions = new Map<string, OpenedEdition>();
    for (const circle of circles) {
      const isCovered = [...editions.keys()].some((ids) => circle.every((id) => ids.split(' ').includes(id)));
      for (let ids = isCovered ? undefined : circle; ids && !editions.has(ids.join(' '));) {
        const edition = await this.openEdition(ids.map((id) => secrets.get(id) ?? ''));
        editions.set(ids.join(' '), edition);
        ids = edition.catalog.base;
      }
    }
    this.editions = [...editions.values()];
  }

  editionWith(path: string): OpenedEdition | undefined {
    return this.editions.find(({ paths }) => paths.has(path));
  }

  private async nameOf(key: Bytes, text: string): Promise<string> {
    return nameFrom(await this.primitives.hmac(key, new TextEncoder().encode(text)));
  }

  private async openEdition(secrets: string[]): Promise<OpenedEdition> {
    const key = await widen(
      this.primitives,
      Uint8Array.from(secrets.flatMap((secret) => [...fromBase64(secret)])),
    );
    const read = async (path: string): Promise<Bytes> => {
      const url = new URL(sealedPath(await this.nameOf(key, NAME_LABEL + path)), this.root);
      const bytes = await unseal(this.primitives, (await loadData(url)) as string, key);
      if (!bytes) throw new Error(word('pageDamaged'));
      return bytes;
    };
    const catalog = JSON.parse(decodeUtf8(await read(CATALOG_PATH))) as Catalog;
    return { catalog, paths: new Set(catalog.paths), read };
  }
}
