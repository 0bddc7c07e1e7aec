import assert from 'node:assert/strict';
import { natureOf } from '../../src/semantics/effects';
import { scheduleChange, scheduleOf } from '../../src/semantics/schedule';
import { Scopes } from '../../src/semantics/scopes/scopes';
import { scopesOf, treeOf } from '../support/trees';

/** `A` and `B` have effects, `R` reads, and `S` is stable. */
function change(extension, ...texts) {
  const [before, after] = texts.map((text) => {
    const uses = [...text.matchAll(/\b[ABRS]\b/g)].map(({ 0: name, index }) => ({
      name,
      start: index,
      end: index + 1,
    }));
    return scheduleOf(new Scopes(treeOf(`a.${extension}`, text)), { start: 0, end: text.length }, uses);
  });
  const found = scheduleChange(before, after, (name) => ({ R: 'read', S: 'stable' })[name] ?? 'effect');
  return found && `${found.name} ${found.change}`;
}

describe('schedules', () => {
  for (const [extension, before, after, expected] of [
    ['js', 'f(A, B)', 'A + g(B)', undefined],
    ['js', 'f(A)', 'A * A', 'A more often'],
    ['js', 'f(R)', 'R * R', undefined],
    ['js', 'f(A, B)', 'g(A)', 'B less often'],
    ['js', 'f(A, B)', 'A || B', 'B less often'],
    ['js', 'A && B', 'if (A) B', undefined],
    ['js', 'R ? f(A) : g(A)', 'h(R, A)', undefined],
    ['js', 'f(R, A)', 'R?.f(A)', 'A less often'],
    ['js', 'f(A)', 'f(() => A)', 'A more often'],
    ['js', 'f(A)', 'for (const x of A) g(x)', undefined],
    ['js', 'f(A)', 'while (A) g()', 'A more often'],
    ['js', 'f(R); A', 'if (R) return; A', 'A less often'],
    ['js', 'f(A, B)', 'f(B, A)', 'A in another order'],
    ['js', 'f(R, A)', 'f(A, R)', 'A in another order'],
    ['js', 'f(S, A)', 'f(A, S)', undefined],
    ['js', 'g() + A', 'A + g()', 'A in another order'],
    ['py', 'f(A) if B else g', 'if B:\n  f(A)', undefined],
    ['py', 'f(A)', '[x for x in A]', undefined],
    ['py', 'f(A, R)', '[A for x in R]', 'A more often'],
    ['py', 'put(A, B)', 'table[A] = B', 'A in another order'],
    ['lua', 'x = f(A, B)', 'x = A and B', 'B less often'],
    ['go', 'var x = f(A, B)', 'var x = A && B', 'B less often'],
  ]) {
    it(`${before} → ${after}`, () => assert.equal(change(extension, before, after), expected));
  }

  it('tells effects from reads and from stable code', () => {
    const nature = (code, extension = 'js') => {
      const head = extension === 'js' ? 'const k = 1; let n = 0; n = 2; use' : 'use';
      const { scopes, fragment } = scopesOf(extension, `${head}(«${code}»)`);
      return natureOf(scopes, fragment);
    };
    for (const code of ['f()', 'n++', 'a + (n = 1)', 'new Map', 'await k']) assert.equal(nature(code), 'effect', code);
    for (const code of ['n', 'k.size', 'k[0]', 'other']) assert.equal(nature(code), 'read', code);
    for (const code of ['k + 1', '"a"', '() => f(n)', '`a${k}`']) assert.equal(nature(code), 'stable', code);
    assert.equal(nature('(y := 1)', 'py'), 'effect');
  });
});
