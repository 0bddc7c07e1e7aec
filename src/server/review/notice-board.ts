import type { MissedSummary } from '../protocol';
import type { Publisher } from '../publisher';
import { type ContentChange, shiftRange } from '../range-shift';
import { uriOf } from '../uris';
import { diagnosticOf, locationsIn } from './summaries';

/** The notices that the client shows. Between two reviews they stay, and move with the text as it is typed. */
export class NoticeBoard {
  private readonly byPath = new Map<string, { notices: MissedSummary[]; sent: string }>();

  constructor(private readonly publisher: Publisher) {}

  get paths(): string[] {
    return [...this.byPath.keys()];
  }

  in(path: string): readonly MissedSummary[] {
    return this.byPath.get(path)?.notices ?? [];
  }

  /** Whether showing these would add, remove or reword a notice, and not just move one. */
  differsFrom(path: string, notices: readonly MissedSummary[]): boolean {
    const gist = (all: readonly MissedSummary[]) => all.map(({ key, total }) => `${key} ${total}`).join();
    return gist(notices) !== gist(this.in(path));
  }

  /** Sends only what the client does not have. */
  show(path: string, notices: MissedSummary[]): void {
    const diagnostics = notices.map(diagnosticOf);
    const sent = JSON.stringify(diagnostics);
    if (sent !== (this.byPath.get(path)?.sent ?? '[]'))
      this.publisher.publish('notices', { uri: uriOf(path), diagnostics });
    if (notices.length > 0) this.byPath.set(path, { notices, sent });
    else this.byPath.delete(path);
  }

  /** An editor moves its own underlines, until the file's warnings are sent again. Then these must be in step. */
  follow(edited: string, change: ContentChange): void {
    const uri = uriOf(edited);
    for (const [path, entry] of this.byPath) {
      const locations = entry.notices.flatMap(locationsIn).filter((location) => location.uri === uri);
      if (locations.length === 0) continue;
      const { range, text } = change;
      for (const location of locations) location.range = shiftRange(location.range, { range, text }).range;
      this.publisher.amend('notices', { uri: uriOf(path), diagnostics: entry.notices.map(diagnosticOf) });
      entry.sent = '';
    }
  }
}
