/** A cell is its code, or `{ markdown }`, or anything else that nbformat allows. */
export function notebook(cells, metadata = { kernelspec: { name: 'python3', language: 'python' } }) {
  const linesOf = (text) => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const stored = cells.map((cell) => {
    if (cell.markdown) return { cell_type: 'markdown', metadata: {}, source: linesOf(cell.markdown) };
    const own = typeof cell === 'string' ? { source: linesOf(cell) } : cell;
    return { cell_type: 'code', execution_count: null, metadata: {}, outputs: [], ...own };
  });
  return `${JSON.stringify({ cells: stored, metadata, nbformat: 4, nbformat_minor: 4 }, null, 1)}\n`;
}

export function sourcesOf(text) {
  return JSON.parse(text).cells.map(({ source }) => [source].flat().join(''));
}

/** Eleven lines of Python. */
export function summary({ list = 'orders', item = 'order', sum = 'total' } = {}) {
  return `def summarize(${list}, threshold):
    ${sum} = 0
    for ${item} in ${list}:
        if ${item}.price > threshold and not ${item}.cancelled:
            ${sum} += ${item}.price * ${item}.quantity
        elif ${item}.refunded:
            ${sum} -= ${item}.price
        else:
            log.info("skipped é", ${item}.reference)
    announce(len(${list}), ${sum}, threshold + 1)
    return round(${sum} / len(${list}), 2)
`;
}

export const SUMMARY = summary();
export const RENAMED_SUMMARY = summary({ list: 'rows', item: 'row', sum: 'acc' });
