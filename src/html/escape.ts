// Keeps users' text text, wherever we write it.

const HTML_ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\0': '\uFFFD',
};

/** For element content and double-quoted attributes. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"\0]/g, (character) => HTML_ESCAPES[character] ?? character);
}

/** JSON that cannot end the `<script>` it stands in. */
export function scriptJson(value: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[<>\u2028\u2029]/g, escape);
}
