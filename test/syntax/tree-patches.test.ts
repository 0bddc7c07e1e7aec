import assert from 'node:assert/strict';
import { treeOf } from '../support/trees';

const NEWER = {
  'a.go': 'package a; \nfunc (s *S) M[T any, U []T](x T) *T { return new(1 + x) }',
  'A.java':
    'class A { void f() { switch (s) { case Shape.Disc(int r) -> g(r); } if (s instanceof A.B(C.D(int r))) g(r); } }',
  'A.cs': 'class A { void F() { var y = c ? [] : x; a?.b = c; a?[0] += 1; } }',
  'a.py': 'class A[T: B = int, U = list[T]]: pass',
};

describe('syntax that is newer than its grammar', () => {
  for (const [path, text] of Object.entries(NEWER))
    it(`gives an edit a whole tree in ${path}`, () => assert.deepEqual(treeOf(path, text).errors, []));

  it('does not hide a real error', () => {
    assert.equal(treeOf('a.go', 'package a; func f() { g(new(1 + x), , 2) }').errors.length, 1);
  });
});
