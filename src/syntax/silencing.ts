import { firstWhere } from '../base/arrays';
import type { TextRange } from './flat-tree';
import type { Unit } from './outline';
import type { TokenList } from './token-list';
import { UnitFlag } from './unit-flags';

const MARKER = /\b(?:paramatch-ignore(?:-start|-end|-file)?|jscpd:ignore-(?:start|end)|CPD-(?:OFF|ON))(?![\w-])/g;

/** Flags every unit that overlaps code which a marker in a comment silences. */
export function silence(text: string, comments: readonly TextRange[], tokens: TokenList, lists: Unit[][]): void {
  const markers = comments.flatMap(({ start, end }) =>
    (text.slice(start, end).match(MARKER) ?? []).map((marker) => ({
      marker,
      position: firstWhere(0, tokens.count, (position) => tokens.starts[position] >= end),
    })),
  );
  if (markers.length === 0) return;

  const units = lists.flat().sort((a, b) => a.start - b.start || b.end - a.end);
  // First the change in the number of open ranges at each token, then the number of silenced tokens before it.
  const silenced = new Int32Array(tokens.count + 1);
  let isOff = false;
  for (const { marker, position } of markers) {
    if (marker.endsWith('-file')) silenced[0]++;
    else if (marker.endsWith('-ignore')) {
      const next = units.at(firstWhere(0, units.length, (index) => units[index].start >= position));
      if (!next) continue;
      silenced[next.start]++;
      silenced[next.end]--;
    } else if (isOff !== /-(?:start|OFF)$/.test(marker)) {
      isOff = !isOff;
      silenced[position] += isOff ? 1 : -1;
    }
  }
  for (let position = 0, open = 0, before = 0; position <= tokens.count; position++) {
    open += silenced[position];
    silenced[position] = before;
    if (open > 0) before++;
  }
  for (const unit of units) if (silenced[unit.end] > silenced[unit.start]) unit.flags |= UnitFlag.silenced;
}
