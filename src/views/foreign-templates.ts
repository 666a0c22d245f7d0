import { warning, type Problem } from '../problems/problems.js';
import { textProperty } from '../settings/properties.js';
import type { Site } from '../site/graph.js';
import type { Templates } from '../theme/templates.js';

/** About the templates that are asked for where the user has none. The default theme stands in for them. */
export function foreignTemplates({ pages, folders }: Site, templates: Templates): Problem[] {
  if (templates.hasOwn) return [];
  const problems: Problem[] = [];
  const check = (name: string | undefined, folder: string, file: string, line?: number): void => {
    if (!name || templates.named(name, folder)) return;
    problems.push(
      warning(file, `there is no template "${name}", so the default one is used`, line, 'templates'),
    );
  };
  for (const { path, folder, facts } of pages) {
    check(facts.settings.template?.name, folder.path, path, facts.settings.template?.line);
  }
  for (const { path, home, properties, fate } of folders) {
    if (!home) check(textProperty(properties, 'template'), path, fate.templateNamedIn);
  }
  return problems;
}
