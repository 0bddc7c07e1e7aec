import assert from 'node:assert/strict';
import { Assignments } from '../../src/semantics/flow/assignments';
import { Flow } from '../../src/semantics/flow/flow';
import { scopesOf } from '../support/trees';

const WRAPPERS = {
  cs: 'class A { void F() { int x; … } }',
  go: 'package a; func f() { … }',
  java: 'class A { void f() { int x; … } }',
  js: 'function f() { var x; … }',
  kt: 'fun f() {\nval x: Int\n…\n}',
  php: '<?php function f() { … }',
  rs: 'fn f() { let x; … }',
};

function marked(extension, code) {
  const text = WRAPPERS[extension]?.replace('…', () => code) ?? code.replaceAll(/^ {6}/gm, '');
  const { scopes, fragment } = scopesOf(extension, text);
  assert.deepEqual(scopes.tree.errors, []);
  return { scopes, fragment, flow: Flow.of(scopes) };
}

function hasValue(extension, code) {
  const { scopes, fragment, flow } = marked(extension, code);
  const [{ variable, node }] = scopes.usesIn(fragment);
  return Assignments.of(flow, variable).before(node) !== -1;
}

function completes(extension, code) {
  const { scopes, fragment, flow } = marked(extension, code);
  return flow.canComplete(scopes.tree.covering(fragment));
}

const ASSIGNED = [
  ['js', 'if (a) x = 1; else if (b) return; else x = 2; g(«x»);'],
  ['js', 'switch (a) { case 1: case 2: x = 1; break; default: throw e; } g(«x»);'],
  ['js', 'do { x = 1; } while (a); g(«x»);'],
  ['js', 'for (;;) { if (a) continue; x = 1; break; } g(«x»);'],
  ['js', 'try { a(); } finally { x = 1; } g(«x»);'],
  ['js', 'while ((x = a())) g(«x»);'],
  ['java', 'switch (a) { case 1 -> x = 1; default -> x = 2; } g(«x»);'],
  ['java', 'try { x = a(); } catch (E e) { throw e; } g(«x»);'],
  ['cs', 'G(out x); G(«x»);'],
  ['rs', 'match a { 1 => x = 1, _ => panic!() } g(«x»);'],
  ['kt', 'when (a) { 1 -> x = 1; else -> return }; g(«x»)'],
  ['php', 'if ($a) { $x = 1; } elseif ($b) { exit; } else { $x = 2; } g(«$x»);'],
  ['rb', 'def f; begin; x = a; rescue E; raise; end; g(«x»); end'],
  ['py', 'def f(): g(«x») if (x := a()) else 0'],
  [
    'py',
    `
      def f():
          for a in b:
              if a:
                  x = 1
                  break
          else:
              x = 2
          with open(a) as b:
              g(«x»)`,
  ],
];

const UNASSIGNED = [
  ['js', 'if (a) x = 1; g(«x»);'],
  ['js', 'x = «x» + 1;'],
  ['js', 'a && (x = 1); a?.b((x = 2)); g(«x»);'],
  ['js', 'switch (a) { case 1: break; default: x = 1; } g(«x»);'],
  ['js', 'switch (a) { case 1: x = 1; default: g(«x»); }'],
  ['js', 'outer: for (;;) { for (;;) { if (a) break outer; x = 1; break; } break; } g(«x»);'],
  ['js', 'do { if (a) continue; x = 1; } while (b); g(«x»);'],
  ['js', 'try { x = a(); } finally { g(«x»); }'],
  ['js', 'a(() => { x = 1; }); g(«x»);'],
  ['java', 'for (A a : b) x = 1; g(«x»);'],
  ['cs', 'if (a) goto end; x = 1; end: G(«x»);'],
  ['rs', "'a: loop { loop { if a { break 'a; } x = 1; break; } break; } g(«x»);"],
  ['php', 'while (true) { switch ($a) { case 1: break 2; } $x = 1; break; } g(«$x»);'],
  ['rb', 'def f; x = 1 if a; g(«x»); end'],
  [
    'py',
    `
      def f():
          with suppress(E):
              x = a()
          g(«x»)`,
  ],
  [
    'py',
    `
      def f():
          x = 1
          for a in b:
              g(«x»)
              del x`,
  ],
  [
    'py',
    `
      def f():
          match a:
              case 1: x = 1
              case _ if b: x = 2
          g(«x»)`,
  ],
];

describe('the flow analysis', () => {
  for (const [extension, code] of ASSIGNED)
    it(`finds a value at ${code.trim()}`, () => assert.equal(hasValue(extension, code), true));
  for (const [extension, code] of UNASSIGNED)
    it(`finds a path without a value at ${code.trim()}`, () => assert.equal(hasValue(extension, code), false));

  it('knows which statements complete', () => {
    assert.equal(completes('java', '«while (true) { for (;;) break; }»'), false);
    assert.equal(completes('java', '«a: while (true) { for (;;) break a; }»'), true);
    assert.equal(completes('java', '«try { a(); } finally { return; }»'), false);
    assert.equal(completes('java', '«x = switch (a) { case 1 -> 1; default -> { yield 2; } };»'), true);
    assert.equal(completes('go', '«switch a { case 1: return; default: panic(1) }»'), false);
    assert.equal(completes('go', '«switch a { case 1: b(); default: return }»'), true);
    assert.equal(completes('go', '«for { select { case <-a: break } }»'), false);
    assert.equal(completes('go', '«for a := range b { return }»'), true);
    assert.equal(completes('js', '«g(() => { throw e; });»'), true);
  });

  it('gets through code of any depth', () => {
    assert.equal(hasValue('js', `${'if (a) { x = 1; return; } else '.repeat(5000)} a(); g(«x»);`), false);
  });
});
