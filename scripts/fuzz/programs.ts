/**
 * Random JavaScript programs that hold copies of one fragment in awkward places. Replace is given a rewrite that changes
 * nothing at the selection, and Extract changes nothing anywhere. So with the ticked edits, each must print what it did.
 */
import assert from 'node:assert/strict';
import vm from 'node:vm';
import { applyEdits, isSafe, type Plan } from '../../src/edits/plan';
import { planExtractionIn } from '../../src/operations/extracting/extracting';
import { replaceMatches } from '../../src/operations/replacing';
import { pick, type Random } from './mutation';
import type { Round } from './round';

const PRELUDE = `const UP = 1, DOWN = -1, out = [];
function twice(n, unused) { out.push(n); return n + n; }
function half(n, unused) { out.push(-n); return n / 2; }
function up(n, unused) { let sum = 0; sum += n + UP; return sum; }
function same(n, unused) { return n; }
`;

/** Statements, each with another way to write it. */
const REWRITES = [
  ['sum += a * 2;', 'const tmp = a * 2;\nsum += tmp;'],
  ['sum += a * 2;', 'if (a !== 0) sum += a * 2;'],
  ['sum += a * 2;', '[sum] = [sum + a * 2];'],
  ['sum += a * 1;', 'sum += a * 1 + 1 - 1;'],
  ['sum += a + UP;', 'sum += up(a);'],
  ['sum = same(a);', 'sum = a;'],
  ['sum -= a;', 'sum -= a + step - step;'],
  ['let t = a + 2; sum += t;', 'sum += a + 2;'],
  ['let t = a + 2; sum += t;', 'const t = a + 2; sum += t;'],
  ['var t = twice(a); sum += t;', 'let t = twice(a); sum += t;'],
];

const STATEMENTS = [
  ...REWRITES.map(([statement]) => statement).filter((statement) => !/^(?:let|var)/.test(statement)),
  'sum += twice(a) - half(sum++);',
  'if (sum > 2) return sum;',
  'for (const item of [a, 2]) { if (item > 4) break; sum += item; }',
  'later.push(() => sum + a);',
  'a = sum > 2 && twice(a);',
  'try { sum += a.b.c; } catch { sum -= 2; }',
  'out.push(this?.k ?? arguments.length);',
];

/** `…` is where the copy stands. */
const PLACES = [
  '…',
  'if (a > 3) …',
  'if (a > 3) … else sum--;',
  'for (const round of [1, 2]) …',
  '{ … } out.push(typeof t);',
  '… t = 7; out.push(t);',
  'const tmp = 5; … sum += tmp;',
  'sum = 1\n…',
  '[1, 2].forEach((step) => { … });',
  'later.push(function () { … });',
  'for (const round of [1, 2]) { out.push(sum); … }',
];

/** What may differ between copies. */
const VARIANTS = [
  ['a', 'b', 'tmp'],
  ['sum', 'total'],
  ['2', '3'],
  ['1', '1', '50'],
  ['UP', 'DOWN'],
  ['twice', 'half'],
  ['same', 'twice'],
];

function programWith(fragment: string, random: Random): string {
  const functions = [`function f0(a, step) { let sum = 0;\n${fragment}\nreturn sum; }`];
  for (let index = 1; index < 5; index++) {
    const words = new Map(VARIANTS.map((all) => [all[0], random(3) === 0 ? pick(all, random) : all[0]]));
    const body = `let sum = 0;\n${pick(PLACES, random).replace('…', fragment)}\nreturn sum;`;
    const text = `function f${index}(a${pick(['', ', step'], random)}) { ${body} }`.replace(
      /\w+/g,
      (word) => words.get(word) ?? word,
    );
    if (outputOf(text) !== undefined) functions.push(text);
  }
  const calls = functions.map(
    (each) => `attempt(() => ${each.slice('function '.length, each.indexOf('('))}.call({ k: 8 }, n, 1));`,
  );
  return `${PRELUDE}const later = [];\n${functions.join('\n')}
const attempt = (run) => { try { out.push(run()); } catch (error) { out.push(error.name); } };
for (const n of [0, 2, 6]) { ${calls.join(' ')} }
for (const run of later.slice()) attempt(run);
JSON.stringify(out);\n`;
}

/** Nothing if it does not compile, or throws. */
function outputOf(program: string): string | undefined {
  try {
    return String(vm.runInNewContext(program));
  } catch {
    return undefined;
  }
}

async function checkEdit(
  { random, editors, inputs }: Round,
  fragment: string,
  plan: (text: string, start: number) => Promise<Plan>,
) {
  const text = programWith(fragment, random);
  inputs.set('program.js', text);
  await editors.open({ 'program.js': text });
  const { edits } = await plan(text, text.indexOf(fragment, text.indexOf('function f0')));
  const edited = applyEdits(text, edits.filter(isSafe));
  inputs.set('edited.js', edited);
  const expected = outputOf(text);
  assert.ok(expected, 'the program does not run');
  assert.equal(outputOf(edited), expected, 'a ticked edit changes what the program prints');
}

export async function fuzzReplacedProgram(round: Round): Promise<void> {
  const [fragment, rewrite] = pick(REWRITES, round.random);
  await checkEdit(round, fragment, (text, start) => {
    const span = round.editors.select('program.js', start, start + fragment.length);
    assert.ok(span);
    return replaceMatches(round.editors.workspace, [{ span, text }], rewrite);
  });
}

export async function fuzzExtractedProgram(round: Round): Promise<void> {
  const fragment = Array.from({ length: 1 + round.random(3) }, () => pick(STATEMENTS, round.random)).join(' ');
  await checkEdit(round, fragment, (_, start) => {
    const selection = round.editors.select('program.js', start, start + fragment.length);
    assert.ok(selection);
    return planExtractionIn(round.editors.workspace, { selection }, 'shared');
  });
}
