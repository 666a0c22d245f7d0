// What a page must know of a drawing, from its source.

const PIXELS_IN: Record<string, number> = {
  '': 1,
  px: 1,
  pt: 4 / 3,
  pc: 16,
  in: 96,
  cm: 37.8,
  mm: 3.78,
  em: 16,
  ex: 8,
};
const PAINT =
  /(?<![\w-])(?:fill|stroke|color|stop-color|background(?:-color)?)\s*(?:=\s*["']|:)\s*([^"';}<>]+)/g;
const NO_COLOUR = /^(?:none|transparent|inherit|currentcolor|context-|url\()/;
/** The brightest channel, of 255, of a colour that is lost on the dark theme. */
const BRIGHTEST_INK = 96;

export interface Drawing {
  width: number;
  height: number;
  /** It states only a shape, so a browser gives it all the width there is. */
  fillsWidth: boolean;
  /** It is drawn in black or near it, with nothing behind. */
  isInk: boolean;
}

function attributeOf(tag: string, name: string): string {
  return new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1]?.trim() ?? '';
}

/** 0 for a share, or for no length at all. */
function pixelsOf(length: string): number {
  const [, amount, unit = ''] = /^([\d.]+(?:e\d+)?)\s*([a-z%]*)$/.exec(length) ?? [];
  return Number(amount) * (PIXELS_IN[unit] ?? 0) || 0;
}

function isDark(colour: string): boolean {
  const hex = /^#([\da-f]{3,8})/.exec(colour)?.[1];
  if (hex) {
    const pairs = hex.length < 6 ? [...hex].map((digit) => digit + digit) : (hex.match(/../g) ?? []);
    return pairs.slice(0, 3).every((pair) => parseInt(pair, 16) <= BRIGHTEST_INK);
  }
  const channels = /^rgba?\(([^)]*)/.exec(colour)?.[1]?.match(/[\d.]+%?/g) ?? [];
  const level = (channel: string): number => parseFloat(channel) * (channel.endsWith('%') ? 2.55 : 1);
  if (channels.length > 0) return channels.slice(0, 3).every((channel) => level(channel) <= BRIGHTEST_INK);
  return colour.startsWith('black');
}

/** In an <img>, currentColor is black unless the drawing sets a colour, and so is a shape without a fill. */
function isInk(source: string): boolean {
  const svg = source.toLowerCase();
  if (/prefers-color-scheme|light-dark\(|<image\b/.test(svg)) return false;
  if (svg.includes('currentcolor') && !/(?<![\w-])color\s*[=:]/.test(svg)) return true;
  const colours = Array.from(svg.matchAll(PAINT), ([, colour = '']) => colour);
  return colours.every((colour) => NO_COLOUR.test(colour) || isDark(colour));
}

/** Undefined if the text is no SVG. Its size is 0 by 0 where it states none. */
export function measureDrawing(svg: string): Drawing | undefined {
  const start = svg.search(/<(?:svg:)?svg[\s/>]/);
  if (start < 0) return undefined;
  const tag = svg.slice(start, svg.indexOf('>', start));
  const [, , boxWidth = 0, boxHeight = 0] = attributeOf(tag, 'viewBox')
    .split(/[\s,]+/)
    .map(Number);
  const shape = boxWidth / boxHeight;
  const [width, height] = [pixelsOf(attributeOf(tag, 'width')), pixelsOf(attributeOf(tag, 'height'))];
  const fillsWidth = width === 0 && height === 0;
  const size = fillsWidth ? [boxWidth, boxHeight] : [width || height * shape, height || width / shape];
  const [whole = 0, tall = 0] = size.every((side) => side > 0 && side < Infinity) ? size : [];
  return { width: Math.round(whole), height: Math.round(tall), fillsWidth, isInk: isInk(svg) };
}
