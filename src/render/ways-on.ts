// The variables for the ways on from a page: to its neighbours, to its source and to the recent changes.
import { encodePath, relativeUrl } from '../names/paths.js';
import type { TitledUrl, UrsaVariable } from '../theme/template-context.js';
import type { PageLink, PageView } from './page-view.js';

type WaysOn = Pick<UrsaVariable, 'graph' | 'adjacent' | 'pageLinks'>;

/** The file of a locked page holds its text and its password, so nothing points to it. */
export function waysOn(
  { kind, output, subject, frame, previous, next }: PageView,
  isLocked: boolean,
): WaysOn {
  const { features, recentChanges } = frame;
  const linkTo = (to: PageLink | undefined): TitledUrl | undefined =>
    to && { title: to.title, url: relativeUrl(output, to.output) };
  const path = kind === 'page' && subject.type === 'md' && !isLocked ? subject.article.path : undefined;
  const edit = path && features.editUrl?.replaceAll('{path}', () => encodePath(path));
  const recent = recentChanges && recentChanges !== output ? relativeUrl(output, recentChanges) : undefined;
  return {
    graph: features.graph && kind === 'page',
    adjacent: (previous ?? next) && { previous: linkTo(previous), next: linkTo(next) },
    pageLinks: (edit ?? recent) ? { edit, recent } : undefined,
  };
}
