// Templates in the style of @kenjura/ursa: HTML with ${placeholders}.
import { escapeHtml, scriptJson } from '../html/escape.js';
import type { TemplateContext } from './template-context.js';

const PLACEHOLDERS: Record<string, (context: TemplateContext) => string> = {
  title: ({ ursa }) => escapeHtml(ursa.title),
  body: ({ ursa }) => ursa.header + ursa.body + ursa.footer,
  menu: ({ ursa }) => ursa.staticMenu(),
  footer: ({ ursa }) => ursa.siteFooter,
  meta: ({ properties }) => scriptJson(properties ?? {}),
  styleLink: ({ ursa }) => ursa.styles.map((url) => `<link rel="stylesheet" href="${url}">`).join('\n'),
  customScript: ({ ursa }) => ursa.scripts.map((url) => `<script src="${url}"></script>`).join('\n'),
  searchIndex: () => '[]',
  transformedMetadata: () => '',
};

/** One pass, so that a page's own text is never read for placeholders. Unknown ones belong to scripts. */
export function fillUrsaTemplate(template: string, context: TemplateContext): string {
  return template.replace(/\$\{(\w+)\}/g, (whole, name: string) => {
    return Object.hasOwn(PLACEHOLDERS, name) ? (PLACEHOLDERS[name]?.(context) ?? whole) : whole;
  });
}
