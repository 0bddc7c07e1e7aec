/** The caution for a capture whose effects would run more or less often, or in another order. */
import { ensure } from '../../base/collections';
import { writtenRange } from '../../code/written';
import type { CheckHost } from '../../edits/checks/proposal';
import type { TextFile } from '../../edits/plan';
import type { PatternMatch } from '../../search/patterns/matcher';
import { natureOf } from '../../semantics/effects';
import { type Schedule, scheduleChange } from '../../semantics/schedule';
import { Scopes } from '../../semantics/scopes/scopes';

const LONGEST_QUOTE = 40;

export class EffectCheck {
  /** False if the schedules agree whatever the captures are, so that no file need be parsed. */
  private readonly mayDiffer: boolean;
  private readonly scopes = new Map<TextFile, Promise<Scopes | undefined>>();

  constructor(
    private readonly before: Schedule,
    private readonly after: Schedule,
    private readonly host: CheckHost,
  ) {
    this.mayDiffer = scheduleChange(before, after, () => 'effect') !== undefined;
  }

  async cautionAt({ captures }: PatternMatch, file: TextFile): Promise<string | undefined> {
    if (!this.mayDiffer) return undefined;
    // A file's matches come one after another.
    if (!this.scopes.has(file)) this.scopes.clear();
    const scopes = await ensure(this.scopes, file, () =>
      this.host.treeOf(file).then((tree) => tree && new Scopes(tree)),
    );
    const rangeOf = (name: string) => {
      const span = captures.get(name)?.at(0);
      return span ? writtenRange(span, file.text) : { start: 0, end: 0 };
    };
    const found = scheduleChange(this.before, this.after, (name) =>
      scopes ? natureOf(scopes, rangeOf(name)) : 'effect',
    );
    if (!found) return undefined;
    const { start, end } = rangeOf(found.name);
    const code = file.text.slice(start, end).replace(/\s+/g, ' ');
    return `Its ${code.length > LONGEST_QUOTE ? `${code.slice(0, LONGEST_QUOTE - 1)}…` : code} would run ${found.change}`;
  }
}
