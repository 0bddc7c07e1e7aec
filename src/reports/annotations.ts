/** Findings as GitHub's workflow commands. A job that prints them marks the lines of a pull request, with no permission. */
import { cellOf, fileOf } from '../code/cells';
import { relativePath } from '../files/paths';
import { inert } from './escaping';
import type { SarifFinding, SarifPlace, SarifSource } from './sarif-log';
import { formatNumber } from './wording';

/** GitHub shows no more warnings from one step. */
const MOST_SHOWN = 10;
const MOST_RELATED = 10;

/** `findings` are the most important first. */
export function annotations(findings: readonly SarifFinding[], source: SarifSource): string {
  const lines = findings.map((finding) => annotation(finding, source));
  const cut = `GitHub shows the first ${MOST_SHOWN} of these ${formatNumber(findings.length)} findings on their lines.`;
  if (findings.length > MOST_SHOWN) lines.push(workflowCommand('notice', { title: 'Paramatch' }, cut));
  return lines.map((line) => `${line}\n`).join('');
}

/** Whether a line of that report is a finding. */
export function isAnnotation(line: string): boolean {
  return line.startsWith('::warning file=');
}

export function workflowCommand(name: string, properties: Record<string, string | number>, message: string): string {
  const escaped = (text: string, special: RegExp) => text.replace(special, encodeURIComponent);
  const pairs = Object.entries(properties).map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `::${name} ${pairs.join(',')}::${escaped(message, /[%\r\n]/g)}`;
}

function annotation(finding: SarifFinding, { top, rangeInFile }: SarifSource): string {
  const { rule, message, place, lead, related, fingerprints } = finding;
  const nameOf = ({ path, range }: SarifPlace) => `${relativePath(top, path)}:${range.start.line + 1}`;
  const others = related.slice(0, MOST_RELATED).map((other) => nameOf(other.place));
  const more = related.length > others.length ? ` and ${formatNumber(related.length - others.length)} more` : '';
  const sentences = [
    message,
    cellOf(place.path) && `It is at ${nameOf(place)}.`,
    others.length > 0 && `${lead} ${others.join(', ')}${more}.`,
    rule.help,
  ];
  const { start, end } = rangeInFile?.(place) ?? place.range;
  const file = relativePath(top, fileOf(place.path));
  // With the key or id by which it is silenced.
  const title = `Paramatch: ${rule.id} ${Object.values(fingerprints)[0]}`;
  const properties = { file, line: start.line + 1, endLine: end.line + 1, title };
  return workflowCommand('warning', properties, sentences.flatMap((each) => (each ? inert(each) : [])).join('\n'));
}
