/** A review as SARIF. Every result lies on lines that the work changed, since a pull request shows no others. */
import type { MissedChange } from '../changes/results';
import { describeMissed, type ReviewReport } from './review';
import { GROUP_RULES, groupFinding } from './sarif';
import { type SarifFinding, sarifLog, type SarifRule, type SarifSource } from './sarif-log';
import { describeRenames } from './wording';

const MISSED: SarifRule = {
  id: 'missed',
  name: 'MissedCopy',
  summary: 'A change reaches one copy of some code and not the others.',
  description:
    'Other places still hold this code as it was before the change, perhaps with other names. If the change fixes a fault, they still have it.',
  help: 'Run paramatch review --write to make the change in the other copies. If they are meant to differ, put a comment that says paramatch-ignore above this one.',
};

export function reviewFindings({ missed, introduced }: ReviewReport): SarifFinding[] {
  const groups = introduced.map(({ group, added }) => groupFinding(group, [...added][0]));
  return [...missed.map(missedFinding), ...groups];
}

export function reviewSarif(findings: readonly SarifFinding[], { skipped }: ReviewReport, source: SarifSource): string {
  return sarifLog([...GROUP_RULES, MISSED], findings, skipped, source);
}

function missedFinding(change: MissedChange): SarifFinding {
  return {
    rule: MISSED,
    level: 'warning',
    message: `${describeMissed(change)}.`,
    place: change.changed,
    lead: 'See',
    related: change.copies.map(({ span, renames }) => ({
      place: span,
      label: renames.length > 0 ? `Copy with ${describeRenames(renames)}` : 'Copy',
    })),
    fingerprints: { 'paramatchChange/v1': change.key },
  };
}
