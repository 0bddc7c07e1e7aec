import { wholeName } from '../../base/regexps';
import type { SourceFile } from '../../code/source-file';
import { whileUnchanged, type WorkspaceProject } from '../../operations/reusing/reuse-project';
import { isIgnored, reuseInFile, reuseOfFunction } from '../../operations/reusing/reusing';
import { writesCallsIn } from '../../reuse/dialects';
import { sketchesOf } from '../../reuse/functions/sketches';
import type { Offer, Reused } from '../../reuse/offer';
import type { Workspace } from '../../workspace/workspace';
import type { Configuration } from '../configuration';
import type { Publisher } from '../publisher';
import type { LiveReview } from '../review/live-review';
import { uriOf } from '../uris';
import type { Warnings } from '../warnings';
import { copiesDiagnostic, offerDiagnostic } from './summaries';

/** A file with more new functions than this was written or pasted whole, and not refactored. */
const MOST_NEW_FUNCTIONS = 3;

interface Services {
  readonly workspace: Workspace;
  readonly configuration: Configuration;
  readonly warnings: Warnings;
  readonly publisher: Publisher;
  readonly review: LiveReview;
}

interface Shown {
  file: SourceFile;
  offers: Offer[];
  /** The file's new functions that other code spells out. */
  extracted: Reused[];
  json: string;
}

/**
 * Tells of the code in open files that spells out a function, and of the copies of a function that the user has just made.
 *
 * Invariant: it starts only once the duplicates' warnings are sent, and gives way to the next edit, so it delays neither.
 */
export class LiveReuse {
  private readonly shown = new Map<string, Shown>();
  private running: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly session: Services,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Nothing if the file has changed since, as edits made from it would land in the wrong place. */
  in(path: string): Pick<Shown, 'offers' | 'extracted'> | undefined {
    const { index, sources } = this.session.workspace;
    const shown = this.shown.get(path);
    return shown?.file === index.files.get(path) && !sources.queue.has(path) ? shown : undefined;
  }

  /** Whether the client shows something in a file that has changed since. */
  isOutdatedIn(path: string): boolean {
    return !this.in(path) && (this.shown.get(path)?.json ?? '[]') !== '[]';
  }

  refresh(): void {
    const { workspace, configuration } = this.session;
    const isEnabled = configuration.editor.reuse && configuration.editor.scope !== 'off';
    const files = [...(isEnabled ? workspace.sources.buffers.keys() : [])].flatMap(
      (path) => workspace.index.files.get(path) ?? [],
    );
    for (const [path, { file }] of this.shown) {
      if (files.some((each) => each.path === path)) continue;
      this.show(file, [], []);
      this.shown.delete(path);
    }
    if (files.length === 0) return;
    const isEdited = (file: SourceFile) => Number(this.shown.get(file.path)?.file !== file);
    files.sort((a, b) => isEdited(b) - isEdited(a));
    this.running = whileUnchanged(workspace, (project) => this.update(project, files)).catch(this.onError);
  }

  async idle(): Promise<void> {
    for (let awaited; awaited !== this.running;) await (awaited = this.running);
  }

  private async update(project: WorkspaceProject, files: readonly SourceFile[]): Promise<void> {
    for (const file of files) {
      const offers = await reuseInFile(project, file, this.session.configuration.editor.hints ? 'hint' : 'warning');
      await project.pause();
      // Until they are looked for again, the copies of a new function stay with its name.
      const extracted = (this.shown.get(file.path)?.extracted ?? []).flatMap((reused) => {
        const sketch = sketchesOf(file).find(({ name }) => name === reused.name.replace(/.*\./, ''));
        return sketch ? { ...reused, span: sketch.span } : [];
      });
      this.show(file, offers, extracted);
    }
    for (const file of files) {
      const extracted = await this.extractedIn(project, file);
      await project.pause();
      this.show(file, this.shown.get(file.path)?.offers ?? [], extracted);
    }
  }

  private async extractedIn(project: WorkspaceProject, file: SourceFile): Promise<Reused[]> {
    const old = this.session.review.oldTexts.all.find(({ path }) => path === file.path);
    if (!old || !writesCallsIn(file.language)) return [];
    const oldWords = new Set(old.text?.match(/[\p{ID_Continue}$]+/gu));
    const added = sketchesOf(file).filter(
      ({ name }) => !oldWords.has(name) && !new RegExp(wholeName(name)).test(old.text ?? ''),
    );
    const extracted: Reused[] = [];
    for (const sketch of added.length > MOST_NEW_FUNCTIONS
      ? []
      : added.filter((each) => project.catalog.isOffered(each))) {
      const reused = await reuseOfFunction(project, sketch, 'unasked');
      const offers = reused.offers.filter((offer) => offer.twin === undefined && !isIgnored(project.workspace, offer));
      if (offers.length > 0) extracted.push({ ...reused, offers });
    }
    return extracted;
  }

  private show(file: SourceFile, offers: Offer[], extracted: Reused[]): void {
    const { configuration, warnings, publisher } = this.session;
    const { editor } = configuration;
    // Under a duplicate's warning, a second underline would say nothing new. The quick fix is still there.
    const isWarnedOf = ({ span }: Offer) =>
      warnings
        .findingsIn(file.path)
        .some(({ group, copy }) => group.level === 'warning' && copy.overlaps(span) && 2 * span.tokens > copy.tokens);
    const diagnostics = [
      ...offers.map((offer) => offerDiagnostic(isWarnedOf(offer) ? { ...offer, level: 'hint' } : offer, editor)),
      ...extracted.map(copiesDiagnostic),
    ];
    const json = JSON.stringify(diagnostics);
    if (json !== (this.shown.get(file.path)?.json ?? '[]'))
      publisher.publish('reuse', { uri: uriOf(file.path), diagnostics });
    this.shown.set(file.path, { file, offers, extracted, json });
  }
}
