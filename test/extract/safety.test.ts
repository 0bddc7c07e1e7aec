import { describe, it } from 'mocha';
import { declines, extracts, twice } from '../support/extraction';

describe('extracting a member in capitals', () => {
  const READER = `${twice('function NAME(k) {\n  «record(k);\n  console.log(k, STATS.⟨HITS¦MISSES⟩);»\n  return ⟨1¦[]⟩;\n}')}\na('HITS');\nb('MISSES');\n`;
  const table = (change) => `const STATS = { HITS: 0, MISSES: 0 };\nfunction record(k) {\n  ${change};\n}\n`;

  for (const change of [
    'STATS.HITS++',
    '--STATS.MISSES',
    'STATS.HITS ||= 2',
    'STATS[k] += 1',
    'Object.assign(STATS, { [k]: 1 })',
  ])
    it(`reads it in its turn after ${change}`, () => extracts({ 'main.mjs': table(change) + READER }, 'STATS[key]'));

  it('passes one that is only compared', () =>
    extracts({ 'main.mjs': table('STATS.HITS <= 1 || STATS[k] === 2') + READER }, 'shared(k, STATS.HITS)'));

  it('looks in the file that it comes from', () =>
    extracts(
      {
        'stats.mjs': `${table('STATS.HITS++')}export { STATS as Stats, record };\n`,
        'main.mjs': `import { Stats, record } from './stats.mjs';\n${READER.replaceAll('STATS', 'Stats')}`,
      },
      'Stats[key]',
    ));

  it('sees Python’s setattr', () =>
    extracts(
      {
        'main.py': `class Stats:\n    HITS = MISSES = 0\n\n${twice('def NAME(k):\n    «setattr(Stats, k, 1)\n    print(Stats.⟨HITS¦MISSES⟩)»\n    return ⟨1¦[]⟩\n')}\na('HITS'), b('MISSES')\n`,
      },
      'print(getattr(Stats, ',
    ));
});

describe('extracting from a script that is not strict', () => {
  const body = '{\n  try {\n    «o.count = 1;\n    console.log(o);»\n  } catch { return ⟨1¦[]⟩; }\n}';

  it('keeps the strict mode of classes', () =>
    extracts(
      {
        'main.js': `${twice(`class NAME { static run(o) ${body} }`)}\nconst o = Object.freeze({});\nconsole.log(a.run(o), b.run(o));\n`,
      },
      "function shared(o) {\n  'use strict';\n",
    ));

  it('declines copies in different modes', () =>
    declines({ 'main.js': twice(`⟨class A { run¦function b⟩(o) ${body}⟨ }¦⟩`) }, /strict mode/));
});

describe('extracting Python that depends on its spelling', () => {
  it('uses the other quote inside an f-string', () =>
    extracts(
      {
        'main.py': `${twice('def NAME(z, n):\n    return ⟨[¦(⟩f"v {«abs(pow(n, 2) * z.⟨real¦imag⟩ + 1)»}"⟨]¦)⟩\n')}\nprint("z", a(2j, 2), b(3j, 3))\n`,
      },
      `{shared(z, n, 'real')}`,
    ));

  it('declines inner functions whose parameters are passed by different names', () =>
    declines(
      {
        'main.py': twice(
          'def NAME(rows):\n    «def pad(⟨row¦item⟩):\n        return str(⟨row¦item⟩).rjust(4)\n    print([pad(⟨row¦item⟩=r) for r in rows])»\n    return ⟨1¦[]⟩\n',
        ),
      },
      /differs/,
    ));
});
