import { type CodeIndex, NO_POSITIONS } from './code-index';
import { type Codes, isParameter, SEPARATOR, staticCode } from './codes';

/** Builds an index that has an array slot for each static symbol, over a text whose static codes may be sparse. */
export function overDenseStatics(text: Codes, build: (dense: Codes) => CodeIndex): CodeIndex {
  const dense = new Map([[SEPARATOR, SEPARATOR]]);
  for (const code of text) if (!isParameter(code) && !dense.has(code)) dense.set(code, staticCode(dense.size - 1));
  const translate = (codes: Codes) => codes.map((code) => (isParameter(code) ? code : (dense.get(code) ?? code)));
  const index = build(translate(text));
  return {
    nodeCount: index.nodeCount,
    find: (pattern) =>
      pattern.every((code) => isParameter(code) || dense.has(code)) ? index.find(translate(pattern)) : NO_POSITIONS,
  };
}
