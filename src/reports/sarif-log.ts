/** SARIF 2.1.0 for any kind of finding, within the rules and limits of GitHub's code scanning. */
import { version } from '../../package.json';
import { ensure } from '../base/collections';
import { cellOf, fileOf } from '../code/cells';
import type { Range } from '../code/span';
import { realPathOf } from '../files/file-system';
import { isInside, relativePath, uriOfPath } from '../files/paths';
import type { Skipped } from '../workspace/workspace';
import { inert } from './escaping';
import { stringify } from './json';
import { formatNumber } from './wording';

/** GitHub shows no more than these, and rejects an upload with 25,000 results or with 1,000 locations in one. */
const MOST_RESULTS = 5000;
const MOST_LOCATIONS = 100;

export interface SarifRule {
  id: string;
  name: string;
  summary: string;
  description: string;
  /** What to do about it. */
  help: string;
}

/** A `Span` is one. */
export interface SarifPlace {
  path: string;
  range: Range;
}

export interface SarifFinding {
  rule: SarifRule;
  level: 'warning' | 'note';
  /** One sentence, which may be all that is shown. */
  message: string;
  /** A pull request shows the finding only if it changes these lines. */
  place: SarifPlace;
  /** The words before the links to the related places, such as `Also at`. */
  lead: string;
  related: readonly { place: SarifPlace; label: string }[];
  fingerprints: Record<string, string>;
  baselineState?: 'new' | 'unchanged';
  properties?: Record<string, unknown>;
}

export interface SarifSource {
  /** The top of the repository, at which paths start. */
  top: string;
  /** Where the text of a cell lies in its notebook's JSON. */
  rangeInFile?: (place: SarifPlace) => Range;
}

/** `findings` are the most important first. */
export function sarifLog(
  rules: readonly SarifRule[],
  findings: readonly SarifFinding[],
  skipped: readonly Skipped[],
  source: SarifSource,
): string {
  const places = new Places(source);
  const notifications: object[] = skipped.map(({ path, reason }) => ({
    level: 'note',
    message: { text: plain(`Skipped: ${reason}.`) },
    locations: [{ physicalLocation: { artifactLocation: places.artifact(path) } }],
  }));
  const cut = describeCut(findings.length);
  if (cut) notifications.unshift({ level: 'warning', message: { text: cut } });
  return stringify({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Paramatch', semanticVersion: version, rules: rules.map(descriptor) } },
        columnKind: 'utf16CodeUnits',
        invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
        results: findings.slice(0, MOST_RESULTS).map((each) => result(each, rules.indexOf(each.rule), places)),
      },
    ],
  });
}

/** What to tell the user, if a log cannot hold this many findings. */
export function describeCut(findings: number): string | undefined {
  if (findings <= MOST_RESULTS) return undefined;
  return `The SARIF holds the first ${formatNumber(MOST_RESULTS)} of ${formatNumber(findings)} results, as GitHub shows no more.`;
}

function descriptor({ id, name, summary, description, help }: SarifRule) {
  return {
    id,
    name,
    shortDescription: { text: summary },
    fullDescription: { text: description },
    help: { text: help },
    defaultConfiguration: { level: 'warning' },
    properties: { tags: ['maintainability'], 'problem.severity': 'warning' },
  };
}

/** GitHub shows a related place only if the message links to it. */
function result(finding: SarifFinding, ruleIndex: number, places: Places) {
  const { rule, level, message, place, lead, fingerprints, baselineState, properties } = finding;
  const related = finding.related.slice(0, MOST_LOCATIONS - 1);
  const links = related.map((other, index) => `[${plain(places.name(other.place))}](${index + 1})`);
  const unlisted = finding.related.length - related.length;
  const sentences = [
    plain(message),
    cellOf(place.path) && `It is at ${plain(places.name(place))}.`,
    links.length > 0 && `${lead} ${links.join(', ')}${unlisted > 0 ? ` and ${formatNumber(unlisted)} more` : ''}.`,
  ];
  return {
    ruleId: rule.id,
    ruleIndex,
    level,
    message: { text: sentences.filter(Boolean).join(' ') },
    locations: [places.location(place)],
    relatedLocations: related.map((other, index) => ({
      id: index + 1,
      ...places.location(other.place),
      message: { text: plain(other.label) },
    })),
    partialFingerprints: fingerprints,
    baselineState,
    properties,
  };
}

/** Brackets would make a link. */
function plain(text: string): string {
  return inert(text).replace(/[\\[\]]/g, '\\$&');
}

class Places {
  private readonly realTop: string;
  private readonly artifacts = new Map<string, object>();

  constructor(private readonly source: SarifSource) {
    this.realTop = realPathOf(source.top) ?? source.top;
  }

  name({ path, range }: SarifPlace): string {
    return `${relativePath(this.source.top, path)}:${range.start.line + 1}`;
  }

  /** GitHub does not follow links. */
  artifact(file: string): object {
    return ensure(this.artifacts, file, () => {
      const real = realPathOf(file);
      const [top, path] = real && isInside(real, this.realTop) ? [this.realTop, real] : [this.source.top, file];
      if (!isInside(path, top)) return { uri: uriOfPath(path).toString() };
      return { uri: relativePath(top, path).split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };
    });
  }

  location(place: SarifPlace) {
    const { start, end } = this.source.rangeInFile?.(place) ?? place.range;
    const region = {
      startLine: start.line + 1,
      startColumn: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    };
    const cell = cellOf(place.path)?.cell;
    return {
      physicalLocation: { artifactLocation: this.artifact(fileOf(place.path)), region },
      properties: cell && { cell, line: place.range.start.line + 1 },
    };
  }
}
