// A block of `mermaid`. Its source stands in the page until a script has drawn it.
import type { MarkdownIt, StateCore } from 'markdown-it';
import { escapeHtml } from '../html/escape.js';
import { pageOf } from './environment.js';

function findDiagrams({ tokens, env }: StateCore): void {
  const { outline } = pageOf(env);
  for (const token of tokens) {
    if (token.type !== 'fence' || !/^\s*(?:mermaid(?![\w-])|\{\.?mermaid\})/.test(token.info)) continue;
    token.type = 'diagram';
    outline.needs.add('diagram');
  }
}

export function diagrams(md: MarkdownIt): void {
  md.core.ruler.before('inline', 'diagrams', findDiagrams);
  md.renderer.rules.diagram = (tokens, at) => {
    const source = escapeHtml(tokens[at]?.content ?? '');
    return `<div class="diagram"><pre><code class="language-mermaid">${source}</code></pre></div>\n`;
  };
}
