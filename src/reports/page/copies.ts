import type { CopyData, FileData, GroupData } from '../report-data';
import { element } from './dom';

export function placeOf({ file, firstLine, lastLine }: CopyData, files: readonly FileData[]): string {
  return `${files[file].path}:${firstLine}–${lastLine}`;
}

/** The first copy beside any other, which a list chooses. */
export function renderCopies({ copies }: GroupData, files: readonly FileData[]): HTMLElement {
  const [first, ...others] = copies;
  const choice = element('select', '');
  choice.ariaLabel = 'The copy to compare with';
  for (const copy of others) choice.append(element('option', '', placeOf(copy, files)));
  const [left, right] = [element('section', ''), element('section', '')];
  const heading = [element('h3', '', placeOf(first, files)), element('p', 'renaming', 'First copy')];
  const show = () => {
    const copy = others[choice.selectedIndex];
    left.replaceChildren(...heading, renderCode({ ...first, marks: copy.marksInFirst }));
    right.replaceChildren(choice, element('p', 'renaming', copy.renaming || 'The same names'), renderCode(copy));
  };
  choice.addEventListener('change', show);
  show();
  return element('div', 'copies', left, right);
}

function renderCode({ code, marks = [], isCut }: CopyData): HTMLElement {
  if (code === undefined) return element('p', 'note', "This copy's code is left out, to keep the report small.");
  const block = element('pre', '');
  [0, ...marks].forEach((start, index) => {
    const text = code.slice(start, marks.at(index));
    block.append(index % 2 === 0 ? text : element('mark', '', text));
  });
  if (isCut) block.append(element('p', 'note', 'The rest is left out, to keep the report small.'));
  return block;
}
