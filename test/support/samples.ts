/** Small pieces of code for tests to copy and change. */

/** Eleven lines. */
export function tally({ name = 'tally', list = 'votes', item = 'vote', sum = 'score', bound = 'quorum' } = {}) {
  return `function ${name}(${list}, ${bound}) {
  let ${sum} = 1;
  for (const ${item} of ${list}) {
    if (${item}.weight >= ${bound} && !${item}.spoiled) {
      ${sum} += ${item}.weight * ${item}.seats;
    } else {
      report("discarded", ${item}.id);
    }
  }
  return Math.floor(${sum} / ${list}.length);
}
`;
}

export const ORIGINAL = tally();
export const RENAMED = tally({ name: 'poll', list: 'bids', item: 'bid', sum: 'pot', bound: 'reserve' });

export function copyNumber(number) {
  return tally({ name: `f${number}`, list: `all${number}`, item: `one${number}`, sum: `sum${number}` });
}

/** Nine lines, with nothing in common with `tally`. */
export const OTHER = `function wrap(words, width) {
  const rows = [""];
  while (words.length > 0) {
    const word = words.shift();
    if (rows.at(-1).length + word.length > width) rows.push(word);
    else rows[rows.length - 1] += " " + word;
  }
  return rows.map((row) => row.trim());
}
`;

/** Eight lines. */
export function pythonTally({ list = 'votes', item = 'vote', sum = 'score', lastIndent = 8 } = {}) {
  return `def tally(${list}, quorum):
    ${sum} = 1
    for ${item} in ${list}:
        if ${item}.weight >= quorum:
            ${sum} += ${item}.weight
${' '.repeat(lastIndent)}report(${item}.id, ${sum})
    announce(len(${list}), ${sum}, quorum + 1)
    return divmod(${sum}, len(${list}))
`;
}

export function lines(count, line) {
  return Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
}
