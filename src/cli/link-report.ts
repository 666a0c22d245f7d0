import type { LinkReport } from '../check/report.js';
import { FOLDER_URL } from '../check/site-under-check.js';
import { decodeUrlPart } from '../names/paths.js';
import { clearProgress, colorsFor, counted, printable } from './terminal.js';

const FINDINGS_SHOWN = 20;
const PAGES_SHOWN = 5;

interface Finding {
  url?: string;
  target?: string;
  status?: number | string;
  from: string[];
}

/** Decoded for reading, which must not let a URL break the line. */
function readable(url: string): string {
  const short = url.startsWith(FOLDER_URL) ? `/${url.slice(FOLDER_URL.length)}` : url;
  return printable(decodeUrlPart(short)).replaceAll('\n', '%0A');
}

function describe(finding: Finding, allWarnings: boolean): string[] {
  const subject = readable(finding.url ?? `[[${finding.target}]]`);
  const pages = allWarnings ? finding.from : finding.from.slice(0, PAGES_SHOWN);
  const lines = pages.map((page) => `      in ${readable(page)}`);
  const unlisted = finding.from.length - pages.length;
  if (unlisted > 0) lines.push(`      and ${counted(unlisted, 'more page')}`);
  return [finding.status === undefined ? `  ${subject}` : `  ${subject}  (${finding.status})`, ...lines];
}

/** The worst comes first. Broken links are never cut short. */
export function printLinkReport(report: LinkReport, allWarnings = false): void {
  const { red, yellow, green } = colorsFor(process.stdout);
  const { broken, unfriendly, unverified, missing } = report;
  const sections: [string, Finding[]][] = [
    [red('Broken:'), broken],
    [yellow('Wikilinks to missing pages:'), missing],
    [yellow('Could not be verified:'), unverified],
    [yellow('Not URL-friendly (A-Z, spaces or signs other than - and .):'), unfriendly],
  ];

  clearProgress();
  let isCutShort = false;
  for (const [title, findings] of sections.filter(([, findings]) => findings.length > 0)) {
    const shown = allWarnings || findings === broken ? findings : findings.slice(0, FINDINGS_SHOWN);
    const lines = [title, ...shown.flatMap((finding) => describe(finding, allWarnings))];
    if (shown.length < findings.length)
      lines.push(`  … and ${counted(findings.length - shown.length, 'other')}`);
    isCutShort ||= shown.length < findings.length || shown.some(({ from }) => from.length > PAGES_SHOWN);
    process.stdout.write(`${lines.join('\n')}\n\n`);
  }
  if (isCutShort && !allWarnings) process.stdout.write('--all-warnings lists every link and page.\n');

  const totals = [
    broken.length > 0 ? red(counted(broken.length, 'broken link')) : green('no broken links'),
    unverified.length > 0 && counted(unverified.length, 'unverified link'),
    missing.length > 0 && counted(missing.length, 'missing page'),
    unfriendly.length > 0 && counted(unfriendly.length, 'unfriendly URL'),
  ];
  process.stdout.write(`Checked ${counted(report.checked, 'URL')}: ${totals.filter(Boolean).join(', ')}.\n`);
}
