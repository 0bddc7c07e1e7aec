/** Writes a TypeScript extraction with types that a compiler accepts, or without one says what it is unsure of. */
import { NONE } from '../../../../pstring/code-index';
import { type Edit, isSafe } from '../../../../edits/plan';
import { attempt, Decline } from '../../../decline';
import { type Draft, partnerOf, twinOf } from '../../../draft';
import type { Fragment } from '../../../fragment';
import type { Project } from '../../../../semantics/imports/module-graph';
import { editsFor, type Extraction } from '../../../writing/edits';
import type { Compiler } from '../../../compiler';
import { doubtAboutTypes } from './doubts';
import { type Policy, typingOf } from './typing';

/** Each takes the compiler up to seconds. */
const MOST_CHECKS = 6;
const STATED: Policy = { inferred: () => undefined, isExact: false };

export class TypedWriter {
  private readonly tried = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly compiler: Compiler | undefined,
    private readonly reserve: Compiler | undefined,
  ) {}

  get isSpent(): boolean {
    return this.tried.size >= MOST_CHECKS;
  }

  async write(extraction: Extraction): Promise<Edit[] | Decline> {
    if (this.compiler) return this.checked(extraction, this.compiler);
    const edits = attempt(() => this.unchecked(extraction));
    const isInDoubt = edits instanceof Decline || !edits.every(isSafe);
    return isInDoubt && this.reserve ? this.checked(extraction, this.reserve) : edits;
  }

  private async checked(extraction: Extraction, compiler: Compiler): Promise<Edit[] | Decline> {
    // A compiler is asked only for the types that were not declared.
    const stated = attempt(() => extraction.reuse ?? typingOf(extraction.draft, STATED, this.project));
    const isStated =
      !(stated instanceof Decline) && !JSON.stringify(extraction.reuse ? '' : stated.parameters).match(/typeof |']/);
    let decline: Decline | undefined;
    for (const isExact of extraction.reuse ? [false] : [false, true]) {
      const { inferred } =
        isStated && !isExact ? STATED : { inferred: await inferTypes(extraction.draft, compiler, isExact) };
      const edits = attempt(() => this.typed(extraction, { inferred, isExact }).edits);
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

  private typed(extraction: Extraction, policy: Policy) {
    const typing = extraction.reuse ? undefined : typingOf(extraction.draft, policy, this.project);
    return { typing, edits: editsFor(extraction, typing, this.project) };
  }

  private unchecked(extraction: Extraction): Edit[] {
    const { typing, edits } = this.typed(extraction, STATED);
    const doubt = doubtAboutTypes(extraction, typing);
    return doubt
      ? edits.map((edit) => ({ ...edit, caution: `No TypeScript compiler is at hand, and ${doubt}.` }))
      : edits;
  }
}

/** Asks at once for every type that a signature may need. */
async function inferTypes(
  { copies, parameters }: Draft,
  compiler: Compiler,
  withResults: boolean,
): Promise<Policy['inferred']> {
  const questions = copies.flatMap((match) => {
    const { copy } = match;
    const nodes = parameters.flatMap(({ kind, sites: [site], variables }) => [
      ...(kind === 'value' || kind === 'callback' ? [twinOf(match, site)] : []),
      ...variables.map((variable) => partnerOf(match, variable).variable.declaration),
    ]);
    const results =
      copy.function === NONE || !withResults ? [] : [{ copy, node: copy.function, wants: 'result' as const }];
    return [...nodes.map((node) => ({ copy, node, wants: 'value' as const })), ...results];
  });
  const keyOf = ({ source }: Fragment, node: number, wants: string) => `${wants} ${node} ${source.file.path}`;
  const answers = await compiler.typesAt(
    questions.map(({ copy, node, wants }) => ({ file: copy.source.file, ...copy.tree.rangeOf(node), wants })),
  );
  const types = new Map(questions.map(({ copy, node, wants }, index) => [keyOf(copy, node, wants), answers[index]]));
  return (fragment, node, wants) => types.get(keyOf(fragment, node, wants));
}
