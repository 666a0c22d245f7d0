// Opens what a build sealed, by the format in docs/locking.md and with none of Ursa's own code.
import { createDecipheriv, createHmac, pbkdf2Sync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const hmac = (key, data) => createHmac('sha256', key).update(data).digest();
const widen = (secret) =>
  Buffer.concat([hmac(secret, 'ursa encryption'), hmac(secret, 'ursa authentication')]);
const nameOf = (key, text) => hmac(key, text).toString('hex').slice(0, 24);

function unseal(sealed, key) {
  const bytes = Buffer.from(sealed, 'base64');
  if (!hmac(key.subarray(32), bytes.subarray(0, -32)).equals(bytes.subarray(-32))) return undefined;
  const decipher = createDecipheriv('aes-256-cbc', key.subarray(0, 32), bytes.subarray(0, 16));
  return Buffer.concat([decipher.update(bytes.subarray(16, -32)), decipher.final()]);
}

function dataIn(output, name) {
  return JSON.parse(
    readFileSync(join(output, `public/sealed/${name}.js`), 'utf8').slice('ursaSealed('.length, -3),
  );
}

const keys = new Map();

function keyOf(password, salt, rounds) {
  const id = password + salt;
  if (!keys.has(id))
    keys.set(id, widen(pbkdf2Sync(password, Buffer.from(salt, 'base64'), rounds, 32, 'sha256')));
  return keys.get(id);
}

/** Every file that these passwords open, as [path, text], the larger circles' last. */
export function openSealed(output, passwords) {
  const salt = /data-salt="([^"]*)"/.exec(readFileSync(join(output, '404.html'), 'utf8'))?.[1];
  if (!salt) return [];
  const { doors, rounds } = dataIn(output, 'doors');
  const opened = passwords.flatMap((password) => {
    const key = keyOf(password, salt, rounds);
    const sealed = doors[nameOf(key, 'ursa door')];
    return sealed ? JSON.parse(unseal(sealed, key)) : [];
  });
  const secrets = new Map(
    opened.flatMap((door) => door.keys.map(({ id, secret }) => [id, Buffer.from(secret, 'base64')])),
  );
  const circles = new Map(opened.flatMap((door) => door.circles.map((ids) => [ids.join(), ids])));
  const held = [...circles.values()].filter((ids) => ids.every((id) => secrets.has(id)));

  return held
    .sort((a, b) => a.length - b.length)
    .flatMap((ids) => {
      const key = widen(Buffer.concat(ids.map((id) => secrets.get(id))));
      const read = (path) => unseal(dataIn(output, nameOf(key, `ursa name ${path}`)), key).toString();
      const { paths, hasIndex } = JSON.parse(read('/catalog'));
      const shards = hasIndex ? JSON.parse(/",(.*)\);/s.exec(read('/index/manifest.js'))[1]).shards : {};
      const index = ['manifest', ...Object.keys(shards).filter((kind) => shards[kind].startsWith(':'))];
      return [...(hasIndex ? index.map((name) => `/index/${name}.js`) : []), ...paths].map((path) => [
        path,
        read(path),
      ]);
    });
}
