// IPTC records, the captions of news photos. Photo managers fill in the town from the GPS position.
import { placesOf } from './containers.js';

const RECORD_MARK = 0x1c;
const RECORD_HEADER_BYTES = 5;
const APPLICATION_RECORD = 2;
/** Location code and name, city, place within it, state, country code and name. */
const PLACE_FIELDS = [26, 27, 90, 92, 95, 100, 101];

function blankRecords(records: Buffer): void {
  let at = 0;
  while (at + RECORD_HEADER_BYTES <= records.length && records[at] === RECORD_MARK) {
    const end = at + RECORD_HEADER_BYTES + records.readUInt16BE(at + 3);
    const isPlace =
      records[at + 1] === APPLICATION_RECORD && PLACE_FIELDS.includes(records.readUInt8(at + 2));
    if (isPlace) records.subarray(at + RECORD_HEADER_BYTES, end).fill(' ');
    at = end;
  }
}

/** Takes bare records, or anything that holds them as a Photoshop resource. */
export function blankIptcLocation(bytes: Buffer): void {
  blankRecords(bytes);
  const RESOURCE = '8BIM\x04\x04';
  for (const at of placesOf(bytes, RESOURCE)) {
    // A name, counted and padded to an even length, and the resource's size come before the records.
    const nameBytes = ((bytes[at + RESOURCE.length] ?? 0) + 2) & ~1;
    blankRecords(bytes.subarray(at + RESOURCE.length + nameBytes + 4));
  }
}
