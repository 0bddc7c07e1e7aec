import { type Diagnostic, type DiagnosticRelatedInformation, DiagnosticSeverity } from 'vscode-languageserver';
import { renames } from '../align/differences';
import { varianceOf } from '../align/variance';
import { ensure } from '../base/collections';
import type { Range, Span } from '../code/span';
import type { Group } from '../duplicates/results';
import type { Excerpter } from '../reports/excerpts';
import { summarizeDifferences } from '../reports/quoted-differences';
import { describeGroup, describeRenames, describeSlip, formatNumber } from '../reports/wording';
import type { CopyPair } from './protocol';
import type { EditorOptions } from './settings';
import { locationOf } from './uris';

/** One copy of a group. For a slip, that is the copy with the forgotten name. */
export interface Finding {
  group: Group;
  copy: Span;
}

/** More links than this would make the warnings of N copies quadratic. */
export const MOST_LINKS = 10;

export const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function findingsOf(group: Group): Finding[] {
  return (group.slip ? [group.copies[1]] : group.copies).map((copy) => ({ group, copy }));
}

/** The copy that this one is described against: the first, or the second for the first itself. */
export function counterpart({ group: { copies }, copy }: Finding): Span {
  return copies[copy === copies[0] ? 1 : 0];
}

export function pairOf(finding: Finding): CopyPair {
  return { original: locationOf(counterpart(finding)), copy: locationOf(finding.copy) };
}

export function linkedCopies({ group, copy }: Finding): Span[] {
  return group.copies
    .slice(0, MOST_LINKS + 1)
    .filter((other) => other !== copy)
    .slice(0, MOST_LINKS);
}

/** Where its warnings go. */
export function underlinedRanges({ group, copy }: Finding, { underline }: EditorOptions): Range[] {
  if (group.slip) return group.slip.sites.map((site) => site.range);
  return [underline === 'copy' ? copy.range : firstLineOf(copy)];
}

export function firstLineOf(copy: Span): Range {
  const { range, file } = copy;
  if (range.start.line === range.end.line) return range;
  const nextLine = file.syntax.offsetAt({ line: range.start.line + 1, character: 0 });
  let last = copy.start;
  while (last + 1 < copy.end && file.syntax.startOf(last + 1) < nextLine) last++;
  return { start: range.start, end: file.syntax.pointAt(Math.min(file.syntax.endOf(last), nextLine - 1)) };
}

export function diagnosticsOf(finding: Finding, options: EditorOptions, excerptOf: Excerpter): Diagnostic[] {
  const { group } = finding;
  return underlinedRanges(finding, options).map((range) => ({
    range,
    severity: SEVERITIES[group.level === 'hint' ? 'hint' : options.severity],
    source: 'paramatch',
    code: group.slip ? 'slip' : 'duplicate',
    message: group.slip ? describeSlip(group.slip) : describeCopy(finding, excerptOf),
    relatedInformation: group.slip
      ? [{ location: locationOf(group.copies[0]), message: 'The original' }]
      : links(finding),
  }));
}

const renamings = new WeakMap<Span, WeakMap<Span, string>>();
const differings = new WeakMap<Span, WeakMap<Span, string>>();

/** Remembered, since one edit has whole files published again, and near copies are aligned for this. */
function renamingOf(from: Span, to: Span): string {
  const known = ensure(renamings, from, () => new WeakMap<Span, string>());
  return ensure(known, to, () => describeRenames(renames(from, to)));
}

function describeCopy(finding: Finding, excerptOf: Excerpter): string {
  const { group, copy } = finding;
  const other = counterpart(finding);
  const renamed = copy === group.copies[0] ? renamingOf(copy, other) : renamingOf(other, copy);
  const differing = ensure(differings, copy, () => new WeakMap<Span, string>());
  const rest = ensure(differing, other, () => summarizeDifferences(other, copy, varianceOf(other, copy), excerptOf));
  return describeGroup(group, copy) + (renamed ? `, renamed ${renamed}` : '') + (rest ? `. This one ${rest}` : '');
}

function links(finding: Finding): DiagnosticRelatedInformation[] {
  const others = linkedCopies(finding);
  const unlisted = finding.group.copies.length - 1 - others.length;
  const noun = finding.group.kind === 'near' ? 'Near copy' : 'Copy';
  return others.map((other, index) => {
    const renamed = renamingOf(finding.copy, other);
    const more =
      unlisted > 0 && index === others.length - 1 ? ` (${formatNumber(unlisted)} more copies are not listed here)` : '';
    return {
      location: locationOf(other),
      message: (renamed ? `${noun} with ${renamed}` : `${noun} with the same names`) + more,
    };
  });
}
