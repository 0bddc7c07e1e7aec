/** SARIF 2.1.0: one result a group, with its other copies as related locations. */
import { version } from '../../package.json';
import { renames } from '../code/differences';
import type { Group } from '../duplicates/results';
import type { Span } from '../code/span';
import { stringify } from './json';
import type { Scan } from './scan';
import { describeGroup, describeRenames, describeSlip } from './wording';

const RULES = [
  { id: 'duplicate', name: 'DuplicateCode', shortDescription: { text: 'Code with the same structure as other code.' } },
  {
    id: 'slip',
    name: 'ForgottenRename',
    shortDescription: { text: 'A copy renames a name in all but one or two uses.' },
  },
];

export function scanSarif(scan: Scan): string {
  const toolExecutionNotifications = scan.skipped.map(({ path, reason }) => ({
    level: 'note',
    message: message(`Skipped: ${reason}.`),
    locations: [{ physicalLocation: { artifactLocation: artifact(path, scan) } }],
  }));
  return stringify({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Paramatch', semanticVersion: version, rules: RULES } },
        columnKind: 'utf16CodeUnits',
        invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
        results: scan.groups.map((group) => result(group, scan)),
      },
    ],
  });
}

function result(group: Group, scan: Scan) {
  const { copies, slip } = group;
  const [primary, ...related] = slip ? [...slip.sites, copies[0]] : copies;
  const label = (span: Span) => {
    if (slip) return span === copies[0] ? 'The original' : 'Also not renamed';
    const renamed = describeRenames(renames(primary, span));
    return renamed ? `Copy with ${renamed}` : 'Copy';
  };
  return {
    ruleId: slip ? 'slip' : 'duplicate',
    ruleIndex: slip ? 1 : 0,
    level: 'warning',
    message: message(`${slip ? describeSlip(slip) : describeGroup(group)}.`),
    locations: [location(primary, scan)],
    relatedLocations: related.map((span, index) => ({
      id: index + 1,
      ...location(span, scan),
      message: message(label(span)),
    })),
    partialFingerprints: { 'paramatchGroup/v1': group.id },
    baselineState: scan.newGroups && (scan.newGroups.has(group) ? 'new' : 'unchanged'),
    properties: { kind: group.kind, tokens: group.tokens },
  };
}

/** Brackets would make a link. */
function message(text: string) {
  return { text: text.replace(/[\\[\]]/g, '\\$&') };
}

function artifact(path: string, { display }: Scan) {
  return { uri: display(path).split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };
}

function location({ path, range: { start, end } }: Span, scan: Scan) {
  const region = {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
  return { physicalLocation: { artifactLocation: artifact(path, scan), region } };
}
