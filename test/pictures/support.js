import sharp from 'sharp';

export const PLACE = 'Eelby-on-Sea';

const XMP = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/" xmlns:photoshop="http://ns.adobe.com/photoshop/1.0/"
 exif:GPSLatitude="51,30.123N" photoshop:Credit="The keeper"><photoshop:City>${PLACE}</photoshop:City>
</rdf:Description></rdf:RDF></x:xmpmeta>`;

export function plainPicture(width, height, background = 'teal') {
  return sharp({ create: { width, height, channels: 4, background } });
}

/** Stored on its side, with a position in its EXIF and in its XMP. */
export function photo(format, width = 40, height = 30) {
  const position = { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 7/1', GPSMapDatum: PLACE };
  return plainPicture(width, height)
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD0: { Artist: 'The keeper' }, IFD3: position })
    .withXmp(XMP)
    .toFormat(format, format === 'avif' ? { effort: 0 } : {})
    .toBuffer();
}

/** The attributes of each <img> in some HTML. */
export function pictureTags(html) {
  return Array.from(html.matchAll(/<img ((?:[^>"]|"[^"]*")*)>/g), ([, attributes]) => {
    const pairs = attributes.matchAll(/([\w-]+)(?:="([^"]*)")?/g);
    return Object.fromEntries(Array.from(pairs, ([, name, value = '']) => [name, value]));
  });
}
