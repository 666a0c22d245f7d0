// Writes the format of vault.ts: the doors, and each circle's sealed files.
import { readFileSync } from 'node:fs';
import { memoize } from '../algorithms/memoize.js';
import type { OutputPath } from '../names/paths.js';
import { textOutput, type Content, type Output } from '../output/output.js';
import type { Locksmith } from './locksmith.js';
import { KEY_ROUNDS } from './payload.js';
import { seal, sign, widen } from './seal.js';
import {
  DOOR_LABEL,
  DOORS_PATH,
  NAME_LABEL,
  nameFrom,
  SEALED_RECEIVER,
  sealedPath,
  VAULT_VERSION,
  type Door,
  type Doors,
} from './vault.js';

interface Key {
  audience?: string;
  passwords: string[];
}

function scriptOf(data: unknown): string {
  return `${SEALED_RECEIVER}(${JSON.stringify(data)});\n`;
}

function bytesOf(content: Content): Uint8Array {
  if (typeof content === 'string') return Buffer.from(content);
  return 'copyOf' in content ? readFileSync(content.copyOf) : content;
}

export class VaultKeys {
  private readonly secretOf = memoize(({ audience, passwords }: Key) => {
    return this.locksmith.secretFor(passwords, audience === undefined ? 'lock' : `audience ${audience}`);
  });

  private readonly keyOf = memoize((circle: Key[]) =>
    widen(Buffer.concat(circle.map((key) => this.secretOf(key)))),
  );

  constructor(private readonly locksmith: Locksmith) {}

  idsOf(circle: Key[]): string[] {
    return circle.map((key) => nameFrom(sign(this.secretOf(key), 'ursa id')));
  }

  /** The same for every reader, so that they can pass a link on. It is in no public file. */
  idOfSecretPage(path: OutputPath): string {
    return nameFrom(sign(Buffer.from(this.locksmith.salt), path));
  }

  doors(keys: Key[], circles: Key[][]): Output {
    const doors = [...new Set(keys.flatMap(({ passwords }) => passwords))].map((password) => {
      const opened = keys.filter(({ passwords }) => passwords.includes(password));
      const ids = this.idsOf(opened);
      const door: Door = {
        keys: opened.map((key, at) => ({
          id: ids[at] ?? '',
          secret: this.secretOf(key).toString('base64'),
          audience: key.audience,
        })),
        circles: circles
          .filter((circle) => circle.some((key) => opened.includes(key)))
          .map((circle) => this.idsOf(circle)),
      };
      const key = this.locksmith.keyFor(password);
      return [nameFrom(sign(key, DOOR_LABEL)), seal(Buffer.from(JSON.stringify(door)), key)];
    });
    const all: Doors = {
      version: VAULT_VERSION,
      rounds: KEY_ROUNDS,
      doors: Object.fromEntries(doors.sort()),
    };
    return textOutput(DOORS_PATH, scriptOf(all));
  }

  /** The same output, encrypted for a circle and under a name that says nothing. */
  sealed<Tools>(circle: Key[], { path, key, source, make }: Output<Tools>): Output<Tools> {
    const circleKey = this.keyOf(circle);
    return {
      path: sealedPath(nameFrom(sign(circleKey, NAME_LABEL + path))),
      key,
      source,
      make: async (tools) => scriptOf(seal(bytesOf(await make(tools)), circleKey)),
    };
  }
}
