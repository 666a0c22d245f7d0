import { escapeHtml } from '../../html/escape.js';

export const XML_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n';

/** XML has no way to write most control characters. */
export function escapeXml(text: string): string {
  return escapeHtml(text.replace(/[^\P{Cc}\t\n]|[\uFFFE\uFFFF]/gu, ''));
}
