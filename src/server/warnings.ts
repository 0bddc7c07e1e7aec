import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { append } from '../base/collections';
import type { Span } from '../code/span';
import type { Group } from '../duplicates/results';
import type { Steps } from '../base/steps';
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

  /** `groups` are those most worth merging first. The steps may be abandoned at any pause. */
  *publish(groups: readonly Group[], configuration: Configuration, sources: Sources): Steps {
    const isOpen = (path: string) => sources.buffers.has(path);
    const chosen = yield* this.choose(groups, configuration, sources);
    const paths = [...new Set([...chosen.keys(), ...this.sent.keys()])];
    for (const path of [...paths.filter(isOpen), ...paths.filter((each) => !isOpen(each))]) {
      yield* this.update(path, chosen.get(path) ?? [], configuration);
    }
  }

  private *choose(
    groups: readonly Group[],
    configuration: Configuration,
    sources: Sources,
  ): Steps<Map<string, Finding[]>> {
    const { scope, maxWarnings, hints } = configuration.editor;
    const isOpen = ({ path }: Span) => sources.buffers.has(path);
    const chosen = new Map<string, Finding[]>();
    let elsewhere = 0;
    for (const group of scope === 'off' ? [] : groups) {
      const isHint = group.level === 'hint';
      if (isHint ? !hints || !group.copies.some(isOpen) : isKnown(group, configuration, sources)) continue;
      for (const finding of findingsOf(group)) {
        const isShown = isOpen(finding.copy) || (!isHint && scope === 'workspace' && ++elsewhere <= maxWarnings);
        if (isShown) append(chosen, finding.copy.path, finding);
      }
      yield;
    }
    this.withheld = Math.max(0, elsewhere - maxWarnings);
    return chosen;
  }

  private *update(path: string, findings: Finding[], configuration: Configuration): Steps {
    const before = this.sent.get(path);
    const isSame =
      before?.findings.length === findings.length &&
      before.findings.every((old, index) => old.copy === findings[index].copy && old.group === findings[index].group);
    if (isSame && before.configuration === configuration) return;
    const diagnostics = [];
    for (const finding of findings.toSorted((a, b) => a.copy.start - b.copy.start)) {
      diagnostics.push(...diagnosticsOf(finding, configuration.editor));
      yield;
    }
    const json = JSON.stringify(diagnostics);
    if (json !== before?.json) this.send({ uri: uriOf(path), diagnostics });
    if (findings.length > 0) this.sent.set(path, { findings, configuration, json });
    else this.sent.delete(path);
  }
}

export function isKnown(group: Group, { baselines }: Configuration, sources: Sources): boolean {
  return group.level === 'warning' && baselines.some((baseline) => baseline.covers(group, sources));
}
