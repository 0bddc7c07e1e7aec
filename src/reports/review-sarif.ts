/** A review as SARIF. Every result lies on lines that the work changed, since a pull request shows no others. */
import type { Commit, MissedChange } from '../changes/results';
import { describeCommit, describeMissed, type ReviewReport, shownCopies } from './review';
import { REUSE_RULE, reuseFindings } from './reuse';
import type { Excerpter } from './excerpts';
import { GROUP_RULES, groupFinding } from './sarif';
import { type SarifFinding, sarifLog, type SarifRule, type SarifSource } from './sarif-log';
import { describeRenames } from './wording';

const MISSED: SarifRule = {
  id: 'missed',
  name: 'MissedCopy',
  summary: 'A change reaches one copy of some code and not the others.',
  description:
    'Other places still hold this code as it was before the change, perhaps with other names. If the change fixes a fault, they still have it.',
  help: 'Run paramatch review --write to make the change in the other copies. If they are meant to differ, run paramatch review --only-here with the change’s key, and commit .paramatch.json.',
};

export function reviewFindings({ missed, introduced, reuse }: ReviewReport, excerptOf: Excerpter): SarifFinding[] {
  const groups = introduced.map(({ group, added }) => groupFinding(group, excerptOf, [...added][0]));
  return [
    ...missed.flatMap((change) => (change.commit ? pastFindings(change, change.commit) : missedFinding(change))),
    ...groups,
    ...reuseFindings(reuse),
  ];
}

export function reviewSarif(findings: readonly SarifFinding[], { skipped }: ReviewReport, source: SarifSource): string {
  return sarifLog([...GROUP_RULES, MISSED, REUSE_RULE], findings, skipped, source);
}

/** A past fix changes no line, so each place is a result of its own. */
function pastFindings(change: MissedChange, commit: Commit): SarifFinding[] {
  return shownCopies(change).map(({ span }) => ({
    rule: MISSED,
    level: 'note',
    message: `This place does not have the fix of ${describeCommit(commit)}.`,
    place: span,
    lead: 'See',
    related: [],
    fingerprints: { 'paramatchChange/v1': change.key },
  }));
}

function missedFinding(change: MissedChange): SarifFinding {
  return {
    rule: MISSED,
    level: 'warning',
    message: `${describeMissed(change)}.`,
    place: change.changed,
    lead: 'See',
    related: shownCopies(change).map(({ span, renames }) => ({
      place: span,
      label: renames.length > 0 ? `Copy with ${describeRenames(renames)}` : 'Copy',
    })),
    fingerprints: { 'paramatchChange/v1': change.key },
  };
}
