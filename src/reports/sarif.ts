/** A scan as SARIF: one result a group, at its new copy, with links to the others. */
import { renames } from '../align/differences';
import { varianceOf } from '../align/variance';
import type { Span } from '../code/span';
import type { Group } from '../duplicates/results';
import type { Excerpter } from './excerpts';
import { summarizeDifferences } from './quoted-differences';
import { type SarifFinding, sarifLog, type SarifRule, type SarifSource } from './sarif-log';
import type { Scan } from './scan';
import { gapsAsSkipped } from './unread';
import { describeGroup, describeRenames, describeSlip } from './wording';

const SILENCING = 'If it is meant, put a comment that says paramatch-ignore above it.';

const DUPLICATE: SarifRule = {
  id: 'duplicate',
  name: 'DuplicateCode',
  summary: 'Code with the same structure as other code.',
  description:
    'This code has the same structure as other code, perhaps with other names and small differences. A fix to one copy is easily missed in the others.',
  help: `Call the existing code, or extract what the copies share into one function. ${SILENCING}`,
};

const SLIP: SarifRule = {
  id: 'slip',
  name: 'ForgottenRename',
  summary: 'A copy renames a name in all but one or two uses.',
  description:
    'This code is a copy in which a name was changed almost everywhere. The uses that keep the old name were probably overlooked.',
  help: `Compare the copy with its original, and rename the uses that are left. ${SILENCING}`,
};

export const GROUP_RULES = [DUPLICATE, SLIP];

/** Groups that the baseline does not know come first, so that a limit cuts the others. */
export function scanSarif(scan: Scan, source: SarifSource, newCopies: ReadonlyMap<Group, Span>): string {
  const { groups, newGroups } = scan;
  const findings = groups.map((group): SarifFinding => {
    const baselineState = newGroups && (newGroups.has(group) ? 'new' : 'unchanged');
    return { ...groupFinding(group, scan.excerptOf, newCopies.get(group)), baselineState };
  });
  const rank = (finding: SarifFinding) => Number(finding.baselineState === 'unchanged');
  findings.sort((a, b) => rank(a) - rank(b));
  return sarifLog(GROUP_RULES, findings, gapsAsSkipped(scan), source);
}

/** A slip is placed at the forgotten name, and any other group at `copy`. */
export function groupFinding(group: Group, excerptOf: Excerpter, copy = group.copies[0]): SarifFinding {
  const { id, kind, level, tokens, copies, slip } = group;
  const shared = {
    level: level === 'hint' ? 'note' : 'warning',
    fingerprints: { 'paramatchGroup/v1': id },
    properties: { kind, tokens },
  } as const;
  if (slip) {
    const [place, ...others] = slip.sites;
    const related = [
      ...others.map((site) => ({ place: site, label: 'Also not renamed' })),
      { place: copies[0], label: 'The original' },
    ];
    return { ...shared, rule: SLIP, message: `${describeSlip(slip)}.`, place, lead: 'Compare', related };
  }
  const others = copies.filter((other) => other !== copy);
  const differing = summarizeDifferences(others[0], copy, varianceOf(others[0], copy), excerptOf);
  const related = others.map((other) => {
    const renamed = describeRenames(renames(copy, other));
    return { place: other, label: renamed ? `Copy with ${renamed}` : 'Copy' };
  });
  return {
    ...shared,
    rule: DUPLICATE,
    message: `${describeGroup(group, copy)}.${differing && ` This one ${differing}.`}`,
    place: copy,
    lead: 'Also at',
    related,
  };
}
