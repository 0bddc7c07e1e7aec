import assert from 'node:assert/strict';
import { warningsAmong } from '../../src/duplicates/results';
import { isTestSteps } from '../../src/duplicates/worth/test-cases';
import { groupsIn, indexOf, put, scan, select } from '../support/engine';
import { lines, ORIGINAL, OTHER, RENAMED } from '../support/samples';

const bodyOf = (text) => text.split('\n').slice(1, -2).join('\n');

describe('a library that was copied in', () => {
  const levelOf = (a, b) => groupsIn(indexOf({ [a]: ORIGINAL, [b]: ORIGINAL }))[0].level;

  it('has only hints among its own code, and a warning where the project repeats it', () => {
    assert.equal(levelOf('deps/zip/a.js', 'deps/zip/b.js'), 'hint');
    assert.equal(levelOf('static/jquery.js', 'static/vendors/select.js'), 'hint');
    assert.equal(levelOf('deps/zip/a.js', 'src/b.js'), 'warning');
    assert.equal(levelOf('src/external/a.js', 'src/deps/b.js'), 'warning');
  });
});

describe('an idiom', () => {
  const [first, second, third] = [
    'const session = await pool.open(request.tenant, { readOnly: false });',
    'if (!session.isHealthy() || session.lag > limits.lag) throw new Unavailable(session.host);',
    'metrics.count("sessions", session.host, request.route);',
  ];
  const handler = (name, steps, rest) => `async function ${name}(request) {\n${steps.join('\n')}\n${rest}\n}\n`;
  const pair = {
    'a.js': handler('a', [first, second, third], bodyOf(OTHER)),
    'b.js': handler('b', [first, second, third], bodyOf(ORIGINAL)),
  };
  const users = [first, second, third].flatMap((step, index) =>
    Array.from({ length: 12 }, (_, number) => [`use${index}-${number}.js`, step]),
  );

  it('that the workspace uses everywhere makes a hint of a warning, for as long as it does', () => {
    const index = indexOf(pair);
    const ofPair = () => groupsIn(index).find(({ copies }) => copies[0].path === 'a.js' && copies.length === 2);
    const alone = ofPair();
    for (const [path, text] of users) put(index, path, text);
    const among = ofPair();
    for (const [path] of users) index.delete(path);
    assert.deepEqual([alone.level, among.level, among.id, ofPair().score], ['warning', 'hint', alone.id, alone.score]);
  });

  it('leaves a pasted function a warning', () => {
    const pasted = handler('open', [first, second, third], 'return session;');
    assert.ok(
      scan({ ...Object.fromEntries(users), 'a.js': pasted, 'b.js': pasted }).includes('exact a.js:1-6 b.js:1-6'),
    );
  });

  it('leaves a group the very same object when an edit elsewhere does not touch it', () => {
    const index = indexOf(pair);
    const [before] = groupsIn(index);
    put(index, 'c.js', 'let unrelated = 1;');
    assert.equal(groupsIn(index)[0], before);
  });
});

describe("a test's steps", () => {
  const STEPS = bodyOf(ORIGINAL) + bodyOf(OTHER);

  it('are no warning, though the same code in a helper is', () => {
    const inTwo = (text) => scan({ 'test/a.js': text, 'test/b.js': text });
    assert.deepEqual(inTwo(`it('counts', () => {\n${STEPS}\n});`), []);
    assert.equal(inTwo(`function count() {\n${STEPS}\n}`).length, 1);
  });

  for (const [path, text] of Object.entries({
    'a.js': "describe('a', () => { beforeEach(() => { around(); }); it.each([1])('b', () => { within(); }); });",
    'a.ts': 'function f() { around(); }\nQUnit.test(`b ${c}`, function () { within(); });',
    'a.py': 'class A:\n    def setUp(self):\n        around()\n    @slow\n    def test_b(self):\n        within()\n',
    'a.go': 'package a\nfunc testServer(t *T) { around() }\nfunc TestB(t *T) { within() }\n',
    'A.java': 'class A { @Before void f() { around(); } @Test void b() { within(); } }',
    'A.cs': 'class A { void F() { around(); } [Fact] public void B() { within(); } }',
    'a.rs': 'fn f() { around(); }\n#[tokio::test]\nasync fn b() { within(); }\n',
    'a.rb': "describe A do\n  before do\n    around()\n  end\n  it 'works' do\n    within()\n  end\nend\n",
    'a.cpp': 'void f() { around(); }\nTEST_F(A, B) { within(); }\n',
    'a.kt': 'class A {\n  fun f() { around() }\n  @Test\n  fun `does b`() { within() }\n}\n',
  })) {
    it(`are told from what is around them in ${path}`, () => {
      const index = indexOf({ [path]: text });
      assert.deepEqual(
        ['around', 'within'].map((call) => isTestSteps(select(index, path, text, call))),
        [false, true],
      );
    });
  }
});

describe('warnings that would overlap', () => {
  const tail = lines(1, () => bodyOf(OTHER));
  const long = (text) =>
    text.replace(
      '  return',
      `${tail.replace('return', 'use =')}  for (const key in seen) if (seen[key] === null) delete seen[key];\n  return`,
    );
  const loop = ORIGINAL.split('\n').slice(1, 9).join('\n');
  const holding = (name, text) =>
    `async function* ${name}() {\n  await ${name.length > 1 ? 'a.b' : '[]'};\n${text}\n  yield${name.length > 1 ? '* c' : ''};\n}`;

  it('are one group if they are mostly the same code', () => {
    const extended = (text) =>
      text.replace(
        '  return',
        '  for (const key in seen) if (seen[key] === null || key.length > 9) delete seen[key];\n  return',
      );
    const files = { 'a.js': extended(ORIGINAL), 'b.js': extended(RENAMED), 'c.js': holding('g', loop) };
    assert.deepEqual(scan(files), ['near a.js:1-12 b.js:1-12 c.js:3-10']);
  });

  it('leave the shorter its other places', () => {
    const files = {
      'a.js': long(ORIGINAL),
      'b.js': long(RENAMED),
      'c.js': holding('g', loop),
      'd.js': holding('hh', loop),
    };
    assert.deepEqual(scan(files).sort(), ['near c.js:1-12 d.js:1-12', 'renamed a.js:1-19 b.js:1-19']);
  });

  it('make a hint of a fragment with a single other place', () => {
    const groups = groupsIn(indexOf({ 'a.js': long(ORIGINAL), 'b.js': long(RENAMED), 'c.js': holding('g', loop) }));
    assert.deepEqual(
      groups.map(({ level, copies }) => `${level} ${copies.length}`),
      ['warning 2', 'hint 3'],
    );
    assert.ok(groups[1].score > 0.7);
  });

  it('leave a function a warning that was pasted from inside a longer copy', () => {
    const nesting = (text) =>
      text
        .replace('  let', `${OTHER}  let`)
        .replace('  return Math', '  for (const key in seen) if (seen[key] === null) delete seen[key];\n$&');
    const found = scan({ 'a.js': nesting(ORIGINAL), 'b.js': nesting(RENAMED), 'c.js': OTHER });
    assert.deepEqual(found.sort(), ['exact a.js:2-10 b.js:2-10 c.js:1-9', 'renamed a.js:11-20 b.js:11-20']);
  });

  it('have a function cut out of the middle of a row', () => {
    const third =
      'function pick(rows, want) {\n  for (const row of rows) {\n    if (row.kind === want.kind && row.size > want.least) return row.take(want.size);\n  }\n  throw new Missing("row", want.kind);\n}\n';
    const warnings = warningsAmong(
      groupsIn(indexOf({ 'a.js': ORIGINAL + OTHER + third, 'b.js': RENAMED + OTHER + third, 'c.js': OTHER })),
    );
    assert.deepEqual(warnings.map(({ copies }) => `${copies.length} from ${copies[0].range.start.line + 1}`).sort(), [
      '2 from 1',
      '2 from 21',
      '3 from 12',
    ]);
  });
});
