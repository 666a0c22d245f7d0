// XMP is XML inside a picture. What is removed becomes spaces, so that no offset in the file moves.

/** By the name after the prefix: EXIF's and drones' coordinates, and the places of IPTC and Photoshop. */
const PLACE_PROPERTY =
  /(<|\s)([\w.-]{1,40}:(?:GPS\w*|Gps\w*|Long[t]?itude|Latitude|AbsoluteAltitude|Location(?:Created|Shown)?|Sublocation|City|State|Country(?:Code)?))(?=[\s=>/])/g;

/** Where an element or attribute ends, given the place after its name. */
function endOfProperty(xml: string, name: string, from: number, isElement: boolean): number | undefined {
  const after = (text: string, start: number): number => {
    const at = xml.indexOf(text, start);
    // In a packet that is cut short, the value runs to its end.
    return at < 0 ? xml.length : at + text.length;
  };
  if (!isElement) {
    const opening = /^\s*=\s*(["'])/.exec(xml.slice(from, from + 40));
    return opening?.[1] ? after(opening[1], from + opening[0].length) : undefined;
  }
  const tagEnd = after('>', from);
  return xml[tagEnd - 2] === '/' ? tagEnd : after('>', after(`</${name}`, tagEnd));
}

export function blankXmpLocation(packet: Buffer): void {
  const xml = packet.toString('latin1');
  let blankedTo = 0;
  for (const { 0: found, 1: before, 2: name = '', index } of xml.matchAll(PLACE_PROPERTY)) {
    if (index < blankedTo) continue;
    const end = endOfProperty(xml, name, index + found.length, before === '<');
    if (end === undefined) continue;
    packet.fill(' ', index, end);
    blankedTo = end;
  }
}
