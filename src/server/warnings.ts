import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { append } from '../base/collections';
import type { Steps } from '../base/steps';
import type { Span } from '../code/span';
import { type Group, warningsAmong } from '../duplicates/results';
import { excerptsFrom } from '../reports/excerpts';
import type { Sources } from '../workspace/sources';
import type { Configuration } from './configuration';
import { diagnosticsOf, type Finding, findingsOf } from './diagnostics';
import { uriOf } from './uris';

interface Sent {
  findings: Finding[];
  configuration: Configuration;
  json: string;
}

/** Chooses which findings become diagnostics, and sends those of a file only when they have changed. */
export class Warnings {
  /** How many the cap holds back. */
  withheld = 0;
  private readonly sent = new Map<string, Sent>();

  constructor(private readonly send: (params: PublishDiagnosticsParams) => void) {}

  findingsIn(path: string): readonly Finding[] {
    return this.sent.get(path)?.findings ?? [];
  }

  /**
   * `groups` are those most worth merging first, of all files or only of the open ones. The steps may be abandoned at any
   * pause.
   */
  *publish(
    groups: readonly Group[],
    configuration: Configuration,
    sources: Sources,
    of: 'all' | 'open' = 'all',
  ): Steps {
    const isOpen = (path: string) => sources.buffers.has(path);
    const chosen = yield* this.choose(groups, configuration, sources, of === 'all');
    const paths = [...new Set([...chosen.keys(), ...this.sent.keys()])];
    for (const path of [...paths.filter(isOpen), ...paths.filter((each) => !isOpen(each))]) {
      yield* this.update(path, chosen.get(path) ?? [], configuration, sources);
    }
  }

  private *choose(
    groups: readonly Group[],
    configuration: Configuration,
    sources: Sources,
    isWhole: boolean,
  ): Steps<Map<string, Finding[]>> {
    const { scope, maxWarnings, hints } = configuration.editor;
    const isOpen = ({ path }: Span) => sources.buffers.has(path);
    const chosen = new Map<string, Finding[]>();
    const known = yield* knownAmong(groups, configuration, sources);
    let elsewhere = 0;
    for (const group of scope === 'off' ? [] : groups) {
      const isHint = group.level === 'hint';
      if (isHint ? !hints || !group.copies.some(isOpen) : known.has(group)) continue;
      for (const finding of findingsOf(group)) {
        const isShown =
          isOpen(finding.copy) || (isWhole && !isHint && scope === 'workspace' && ++elsewhere <= maxWarnings);
        if (isShown) append(chosen, finding.copy.path, finding);
      }
      yield;
    }
    this.withheld = Math.max(0, elsewhere - maxWarnings);
    return chosen;
  }

  private *update(path: string, findings: Finding[], configuration: Configuration, sources: Sources): Steps {
    const before = this.sent.get(path);
    const isSame =
      before?.findings.length === findings.length &&
      before.findings.every((old, index) => old.copy === findings[index].copy && old.group === findings[index].group);
    if (isSame && before.configuration === configuration) return;
    const diagnostics = [];
    const excerptOf = excerptsFrom(sources);
    for (const finding of findings.toSorted((a, b) => a.copy.start - b.copy.start)) {
      diagnostics.push(...diagnosticsOf(finding, configuration.editor, excerptOf));
      yield;
    }
    const json = JSON.stringify(diagnostics);
    if (json !== before?.json) this.send({ uri: uriOf(path), diagnostics });
    if (findings.length > 0) this.sent.set(path, { findings, configuration, json });
    else this.sent.delete(path);
  }
}

/** The warnings that a baseline knows. `groups` are with the hints. */
export function* knownAmong(
  groups: readonly Group[],
  { baselines }: Configuration,
  sources: Sources,
): Steps<Set<Group>> {
  const known = new Set<Group>();
  for (const baseline of baselines) {
    const { newGroups } = yield* baseline.judge(groups, sources);
    for (const group of warningsAmong(groups)) if (!newGroups.has(group)) known.add(group);
  }
  return known;
}
