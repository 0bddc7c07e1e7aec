import { InputError } from '../base/input-error';
import { editsByFile, isSafe, leftAloneBy, rangeOf } from '../edits/plan';
import { planExtractionIn } from '../operations/extracting/extracting';
import { unifiedDiff } from '../reports/unified-diff';
import { count } from '../reports/wording';
import { linesAt, type ToolContext } from './context';
import { type InputOf, PAGE } from './definitions';
import { paged, skippedNote } from './replies';

export async function answerPlanExtraction(context: ToolContext, input: InputOf<'plan_extraction'>): Promise<string> {
  const { workspace, display, compiler } = context;
  const { at, group = '', name } = input;
  if ((at === undefined) === (group === '') || name === undefined)
    throw new InputError('Give "name", and either "group" or "at".');
  const target = at === undefined ? { groupId: group } : { selection: await linesAt(context, at) };
  const plan = await planExtractionIn(workspace, target, name, compiler);

  const files = editsByFile(plan.edits.filter(isSafe));
  const hunks = files.flatMap(([, own]) => hunksOf(unifiedDiff(own, display)));
  const leftAlone = leftAloneBy(plan).map((place) => ({
    header: [],
    lines: [`Left alone: ${display(place.file.path)}:${rangeOf(place).start.line + 1}: ${place.reason}`],
  }));
  const summary =
    files.length > 0
      ? `Nothing was changed. Apply all of this diff, to ${count(files.length, 'file')}.${plan.remark ? ` ${plan.remark}` : ''}`
      : `Not extracted. ${plan.refusal ?? 'No edit is safe.'}`;
  let previous: string[] | undefined;
  const describe = ({ header, lines }: (typeof hunks)[number]) => {
    const isFirst = header !== previous;
    previous = header;
    return [...(isFirst ? header : []), ...lines];
  };
  return paged(
    summary + skippedNote(context),
    [...hunks, ...leftAlone],
    { limit: PAGE.largest, ...input },
    describe,
    '\n',
  );
}

/** A page may end after any hunk, and the next names the file again. */
function hunksOf(diff: readonly string[]): { header: string[]; lines: string[] }[] {
  const starts = [...diff.keys()].filter((index) => diff[index].startsWith('@@'));
  const header = diff.slice(0, starts[0]);
  return starts.map((start, index) => ({ header, lines: diff.slice(start, starts.at(index + 1)) }));
}
