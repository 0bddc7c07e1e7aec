import { codeAt, type Codes } from '../pstring/codes';

/** Folds one integer into a 32-bit hash. For finding candidates, never for deciding a match. */
export function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1) + 0x7f4a7c15;
  return mixed ^ (mixed >>> 15);
}

export function hashText(text: string, seed = 0): number {
  let hash = seed;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

/** Of the substring [start, end), encoded on its own. Baselines store these, so it must not change. */
export function hashSubstring(codes: Codes, start: number, end: number): number {
  let hash = 0;
  for (let position = start; position < end; position++) hash = mix(hash, codeAt(codes[position], position - start));
  return hash;
}
