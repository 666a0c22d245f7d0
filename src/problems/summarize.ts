import { compareText } from '../algorithms/compare-text.js';
import { formatProblem, type Problem } from './problems.js';

function withCount(first: Problem, all: Problem[]): Problem {
  if (all.length === 1) return first;
  const files = new Set(all.map(({ file }) => file)).size;
  const where = files === 1 ? 'in this file' : `in ${files} files`;
  return { ...first, message: `${first.message} (the first of ${all.length} ${where})` };
}

/** In reading order, each once, and those of one `kind` folded into the first of them. */
export function summarizeProblems(problems: Problem[]): Problem[] {
  const distinct = [...new Map(problems.map((problem) => [formatProblem(problem), problem])).values()];
  distinct.sort((a, b) => compareText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0));

  const groups = new Map<string | Problem, Problem[]>();
  for (const problem of distinct) {
    const group = groups.get(problem.kind ?? problem);
    if (group) group.push(problem);
    else groups.set(problem.kind ?? problem, [problem]);
  }
  return Array.from(groups.values(), (group) => withCount(group[0] as Problem, group));
}
