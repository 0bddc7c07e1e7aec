import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { declines, extract, extracts, twice, TYPESCRIPT } from '../support/extraction';

const CONFIG = JSON.stringify({ compilerOptions: { strict: true, lib: ['es2020'], types: [], noUnusedLocals: true } });
const project = (template, prelude = '') => ({ 'tsconfig.json': CONFIG, 'a.ts': `${prelude}\n${twice(template)}\n` });
const ROW = 'export interface Row { price: number; tag?: string }';
const NARROWED = project(
  'export function NAME(s: string | undefined) {\n  if (⟨!s¦s === undefined⟩) return [];\n  «const t = s.trim() + s.length;»\n  return [t];\n}',
);
const INFERRED = project(
  'export function NAME(s: string) {\n  const words = ⟨s.split(" ")¦[...s]⟩;\n  «const t = words.join("-") + words.length;»\n  return [t];\n}',
);

describe('extracting TypeScript without a compiler', () => {
  it('takes types from declarations', () =>
    extracts(
      project(
        'export function NAME(rows: Row[], unit?: string): string {\n  let total = ⟨0¦rows.length⟩;\n  «for (const row of rows) if (row.price > ⟨5¦1⟩) total += row.price;\n  return `${total}${unit}`;»\n}'.replace(
          'rows.length',
          '1 + 1',
        ),
        ROW,
      ),
      '(\n  rows: Row[],\n  unit: string | undefined,\n  total: number,\n  priceLimit: number\n): string {',
    ));

  it('brings type parameters along', () =>
    extracts(
      project(
        'export function NAME<K, ⟨T¦U⟩ extends K[]>(xs: ⟨T¦U⟩) {\n  «const last = xs[xs.length - 1];»\n  return [last];\n}',
      ),
      'function shared<K, T extends K[]>(xs: T) {',
    ));

  it('makes a private method', () =>
    extracts(
      {
        'a.ts': `export class K {\n  private k = 1;\n${twice('  NAME(n: number) {\n    «const v = this.k * n + 1;»\n    return ⟨[v]¦-v⟩;\n  }')}\n}\n`,
      },
      'private shared(n: number) {',
    ));

  it('imports types into a new module', () => {
    const file = (name) =>
      `import type { Row } from './row';\n\nexport function ${name}(rows: Row[]) {\n  ${name === 'a' ? '«const n = rows.length * 2;»' : 'const n = rows.length * 2;'}\n  return [n];\n}\n`;
    return extracts(
      { 'row.ts': ROW, 'a.ts': file('a'), 'b.ts': file('b') },
      "import type { Row } from './row';\n\nexport function shared(rows: Row[]) {",
      "import { shared } from './shared';",
    );
  });

  it('declines rather than write `any`', () => declines(INFERRED, /type of `words` is not declared/));

  it('cautions where a type may have been narrowed', async () => {
    const { plan } = await extract(NARROWED);
    assert.match(plan.edits[0].caution, /`s` may be narrowed/);
  });
});

describe('extracting TypeScript with a compiler', function () {
  this.timeout(120_000);
  const options = () => ({ settings: TYPESCRIPT });

  it('asks it for types', () => extracts(INFERRED, 'function shared(words: string[]) {', options()));

  it('turns to the one beside Paramatch if there is a doubt', () =>
    extracts(INFERRED, 'function shared(words: string[]) {', { settings: { usesReserve: true } }));

  it('takes the narrowed type where the declared one does not compile', () =>
    extracts(NARROWED, 'function shared(s: string) {', options()));

  it('declares a type parameter that only the context of the copies has', () =>
    extracts(
      project(
        'export const NAME: Picker = (items) => {\n  «const last = items.slice(⟨1¦2⟩).reverse();»\n  return ⟨last¦[...last]⟩;\n};',
        'type Picker = <K>(items: K[]) => K[];',
      ),
      'function shared<K>(items: K[], ',
      options(),
    ));

  it('takes `this` of two generic classes', () =>
    extracts(
      project(
        'export class ⟨Stack¦Queue⟩<T> {\n  items: T[] = [];\n  drain() {\n    «const all = this.items.reverse();\n    this.items = [];»\n    return ⟨all¦[all]⟩;\n  }\n}',
      ),
      'function shared<T>(instance: Stack<T> | Queue<T>)',
      options(),
    ));

  it('declines what would not compile', () =>
    declines(
      project('export function NAME(s?: string) {\n  «if (!s) throw new Error("none");»\n  return s.length;\n}'),
      /TypeScript would not accept.*possibly 'undefined'/,
      options(),
    ));
});
