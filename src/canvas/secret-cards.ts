// A card that holds only secrets must leave no empty box and no arrow. A group is a canvas's heading.
import type { Dialect } from '../markdown/dialect.js';
import { visibleText } from '../markdown/visible-text.js';
import type { PageOutline } from '../page/page-outline.js';
import { cutSecrets } from '../secrets/cut-secrets.js';
import { isLikeSecretHeading, isSecretHeading } from '../secrets/headings.js';
import type { Box, Canvas, Card } from './read-canvas.js';

/** By its middle, since people do not place cards exactly. */
function liesIn(card: Box, group: Box): boolean {
  const [x, y] = [card.x + card.width / 2 - group.x, card.y + card.height / 2 - group.y];
  const isSmaller = card.width * card.height <= group.width * group.height;
  return isSmaller && x >= 0 && y >= 0 && x <= group.width && y <= group.height;
}

function isClosedGroup({ content, line }: Card, outline: PageOutline): boolean {
  const { headings = [], labels } = outline.secrecy ?? {};
  if (!isSecretHeading({ text: content }, headings) && !isLikeSecretHeading(content, headings)) return false;
  return !labels?.[outline.secrets.push({ names: [], line, within: [] }) - 1];
}

/** Whether anything is left of it. */
function cutCard(card: Card, outline: PageOutline, dialect: Dialect): boolean {
  const earlier = outline.secrets.length;
  const whole = { text: visibleText(card.content, dialect).text, fileLine: () => card.line };
  const { text } = cutSecrets(whole, 'markdown', outline);
  if (outline.secrets.length === earlier) return true;
  card.content = text;
  return text.trim() !== '';
}

/** Cuts the secrets from the canvas's own cards, and adds them to `outline`. */
export function withoutSecretCards(canvas: Canvas, outline: PageOutline, dialect: Dialect = {}): Canvas {
  const closed = canvas.cards.filter((card) => card.type === 'group' && isClosedGroup(card, outline));
  // Every card is cut, in a closed group too, so that the secrets have the same places for each reader.
  const filled = canvas.cards.filter((card) => card.type !== 'text' || cutCard(card, outline, dialect));
  const kept = new Set(filled.filter((card) => !closed.some((group) => liesIn(card, group))));
  const arrows = canvas.arrows.filter(({ from, to }) => kept.has(from.card) && kept.has(to.card));
  return { ...canvas, cards: [...kept], arrows };
}
