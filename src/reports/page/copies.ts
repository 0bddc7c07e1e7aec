import type { CopyData, FileData, GroupData } from '../report-data';
import { element, textOf } from './dom';

export function labelOfCopy({ file, firstLine, lastLine }: CopyData, files: readonly FileData[]): string {
  return `${files[file].path}:${firstLine}–${lastLine}`;
}

/** The first copy beside any other, which a list chooses. */
export function renderCopies({ copies }: GroupData, files: readonly FileData[]): HTMLElement {
  const [first, ...others] = copies;
  const choice = element('select', '');
  choice.ariaLabel = 'The copy to compare with';
  for (const copy of others) choice.append(element('option', '', labelOfCopy(copy, files)));
  const [left, right] = [element('section', ''), element('section', '')];
  const heading = [element('h3', '', labelOfCopy(first, files)), element('p', 'renaming', 'First copy')];
  const show = () => {
    const copy = others[choice.selectedIndex];
    const notes = [copy.renaming || 'The same names', ...(copy.differing ? [copy.differing] : [])];
    left.replaceChildren(...heading, renderCode({ ...first, marks: copy.marksInFirst }));
    right.replaceChildren(choice, element('p', 'renaming', notes.join('; ')), renderCode(copy));
  };
  choice.addEventListener('change', show);
  show();
  return element('div', 'copies', left, right);
}

function renderCode({ code, marks = [], slipMarks = [], isCut }: CopyData): HTMLElement {
  if (code === undefined) return element('p', 'note', "This copy's code is left out, to keep the report small.");
  const block = element('pre', '');
  const ranges = [...rangesOf(slipMarks, 'slip'), ...rangesOf(marks, '')].sort((a, b) => a.start - b.start);
  let shown = 0;
  for (const { start, end, style } of ranges) {
    if (start < shown) continue;
    const mark = element('mark', style, code.slice(start, end));
    if (style === 'slip') mark.title = 'This name was not renamed';
    block.append(textOf(code.slice(shown, start)), mark);
    shown = end;
  }
  block.append(textOf(code.slice(shown)));
  if (isCut) block.append(element('p', 'note', 'The rest is left out, to keep the report small.'));
  return block;
}

function rangesOf(marks: readonly number[], style: string) {
  return marks.flatMap((start, index) => (index % 2 === 0 ? [{ start, end: marks[index + 1], style }] : []));
}
