// One number for any plain data. Whatever is cached is keyed this way, so no key can forget a field.
import { Fingerprint } from './fingerprint.js';

const NOT_YET = -1;
const sharedDigests = new WeakMap<object, number>();

/** Marks data that many others hold, so that it is read once. It must not change afterwards. */
export function shared<Value extends object>(value: Value): Value {
  if (!sharedDigests.has(value)) sharedDigests.set(value, NOT_YET);
  return value;
}

function addContents(fingerprint: Fingerprint, value: object): Fingerprint {
  if (Array.isArray(value)) {
    fingerprint.text('[');
    for (const item of value) add(fingerprint, item);
  } else if (value instanceof Map || value instanceof Set || value instanceof Uint8Array) {
    addContents(fingerprint, [...value]);
  } else if (value instanceof Date) {
    fingerprint.number(value.getTime());
  } else {
    fingerprint.text('{');
    for (const key in value) {
      const field = (value as Record<string, unknown>)[key];
      if (field !== undefined) add(fingerprint.text(key), field);
    }
  }
  return fingerprint.text('}');
}

function add(fingerprint: Fingerprint, value: unknown): void {
  if (typeof value === 'string' || value === undefined) fingerprint.text(value);
  else if (typeof value === 'number') fingerprint.text('#').number(value);
  else if (typeof value === 'boolean') fingerprint.text('?').number(Number(value));
  else if (value === null) fingerprint.text('~').number(0);
  else if (typeof value !== 'object') throw new TypeError(`A ${typeof value} is not plain data.`);
  else addObject(fingerprint, value);
}

function addObject(fingerprint: Fingerprint, value: object): void {
  let known = sharedDigests.get(value);
  if (known === NOT_YET) sharedDigests.set(value, (known = addContents(new Fingerprint(), value).value));
  if (known === undefined) addContents(fingerprint, value);
  else fingerprint.number(known);
}

export function digest(value: unknown): number {
  const fingerprint = new Fingerprint();
  add(fingerprint, value);
  return fingerprint.value;
}
