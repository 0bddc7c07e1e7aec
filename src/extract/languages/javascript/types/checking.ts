/** Writes an extraction with types that a compiler accepts, or without one says what it is unsure of. */
import { NONE } from '../../../../base/none';
import { type Edit, isSafe } from '../../../../edits/plan';
import type { Checkers, Compiler } from '../../../compiler';
import { catchDecline, Decline } from '../../../decline';
import { type Draft, type Extraction, partnerOf } from '../../../draft';
import type { Fragment } from '../../../fragment';
import type { ExtractionProject } from '../../../project';
import { twinOf } from '../../../unifier';
import { editsFor } from '../../../writing/edits';
import { isScript } from './declared';
import { doubtAboutTypes } from './doubts';
import { type Policy, typingOf, UNKNOWN } from './typing';

/** Each takes the compiler up to seconds. */
const MOST_CHECKS = 6;
const STATED: Policy = { inferred: () => undefined, isExact: false };

export class TypedWriter {
  private readonly tried = new Set<string>();

  constructor(
    private readonly project: ExtractionProject,
    private readonly checkers: Checkers,
    private readonly typesIn: 'comment' | 'code',
  ) {}

  get isSpent(): boolean {
    return this.tried.size >= MOST_CHECKS;
  }

  async write(extraction: Extraction): Promise<Edit[] | Decline> {
    const { compiler, reserve } = this.checkers;
    if (this.typesIn === 'comment' && !extraction.draft.copies.some(({ copy }) => copy.source.conventions.isChecked))
      return this.documented(extraction, compiler ?? reserve);
    if (compiler) return this.checked(extraction, compiler);
    const edits = catchDecline(() => this.unchecked(extraction));
    const isInDoubt = edits instanceof Decline || !edits.every(isSafe);
    return isInDoubt && reserve ? this.checked(extraction, reserve) : edits;
  }

  /** Nothing checks these types, so a compiler only fills in those that no comment states. */
  private async documented(extraction: Extraction, compiler: Compiler | undefined): Promise<Edit[] | Decline> {
    const inferred =
      compiler && !this.isStated(extraction) ? await inferTypes(extraction.draft, compiler, false) : STATED.inferred;
    return catchDecline(() => editsFor(this.typed(extraction, { inferred, isExact: false }), this.project));
  }

  /** Whether declarations give every type that the signature needs. */
  private isStated(extraction: Extraction): boolean {
    const typed = catchDecline(() => this.typed(extraction, STATED));
    if (typed instanceof Decline) return false;
    const { signature, outputs } = typed.draft;
    const isVague = (type = '') => type === UNKNOWN || /typeof |']/.test(type);
    return (
      extraction.reuse !== undefined ||
      (![...signature.parameters.values()].some(isVague) &&
        ((outputs.length === 0 && this.typesIn === 'code') || signature.result !== undefined))
    );
  }

  private async checked(extraction: Extraction, compiler: Compiler): Promise<Edit[] | Decline> {
    const isStated = this.isStated(extraction);
    let decline: Decline | undefined;
    for (const isExact of extraction.reuse ? [false] : [false, true]) {
      const { inferred } =
        isStated && !isExact ? STATED : { inferred: await inferTypes(extraction.draft, compiler, isExact) };
      const edits = catchDecline(() => editsFor(this.typed(extraction, { inferred, isExact }), this.project));
      if (edits instanceof Decline) {
        decline ??= edits;
        continue;
      }
      const key = JSON.stringify(edits.map(({ start, text }) => [start, text]));
      if (this.tried.has(key) || this.isSpent) continue;
      this.tried.add(key);
      const fault = await compiler.faultOf(edits);
      if (!fault) return edits;
      decline ??= new Decline(`TypeScript would not accept the function: ${fault}.`);
    }
    return (
      decline ??
      new Decline(`TypeScript accepted none of ${MOST_CHECKS} ways to write the function, which is the limit.`)
    );
  }

  private typed(extraction: Extraction, policy: Policy): Extraction {
    const { draft, reuse } = extraction;
    return reuse
      ? extraction
      : { ...extraction, draft: { ...draft, signature: typingOf(draft, policy, this.project) } };
  }

  private unchecked(extraction: Extraction): Edit[] {
    const typed = this.typed(extraction, STATED);
    const [edits, doubt] = [editsFor(typed, this.project), doubtAboutTypes(typed)];
    return doubt
      ? edits.map((edit) => ({ ...edit, caution: `No TypeScript compiler is at hand, and ${doubt}.` }))
      : edits;
  }
}

/** Asks at once for every type that a signature may need. */
async function inferTypes(
  { copies, parameters, outputs }: Draft,
  compiler: Compiler,
  withResults: boolean,
): Promise<Policy['inferred']> {
  const questions = copies.flatMap((match) => {
    const { copy } = match;
    const nodes = parameters.flatMap(({ kind, sites: [site], variables }) => [
      ...(kind === 'value' || kind === 'callback' ? [twinOf(match, site)] : []),
      ...variables.map((variable) => partnerOf(match, variable).variable.declaration),
    ]);
    nodes.push(...outputs.map((variable) => partnerOf(match, variable).variable.declaration));
    const results =
      copy.function === NONE || !(withResults || isScript(copy))
        ? []
        : [{ copy, node: copy.function, wants: 'result' as const }];
    return [...nodes.map((node) => ({ copy, node, wants: 'value' as const })), ...results];
  });
  const keyOf = ({ source }: Fragment, node: number, wants: string) => `${wants} ${node} ${source.file.path}`;
  const answers = await compiler.typesAt(
    questions.map(({ copy, node, wants }) => ({ file: copy.source.file, ...copy.tree.rangeOf(node), wants })),
  );
  const types = new Map(questions.map(({ copy, node, wants }, index) => [keyOf(copy, node, wants), answers[index]]));
  return (fragment, node, wants) => types.get(keyOf(fragment, node, wants));
}
