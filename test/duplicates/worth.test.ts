import assert from 'node:assert/strict';
import { alignCopies } from '../../src/align/token-alignment';
import { classNameAt } from '../../src/code/class-names';
import { featuresOf } from '../../src/duplicates/screening/features';
import { purposeOf, purposeOfPath } from '../../src/duplicates/worth/purpose';
import { titleOf } from '../../src/reports/titles';
import { groupsIn, indexOf, scanAll, select } from '../support/engine';
import { copyNumber, ORIGINAL, OTHER, pythonTally, RENAMED } from '../support/samples';

const PYTHON = pythonTally();

const scoreOf = (files) => groupsIn(indexOf(files))[0]?.screening ?? 0;
const reworded = (text) => text.replace(/weight|spoiled|seats|report|discarded|floor|length/g, 'x$&');

describe('the screening', () => {
  it('falls with renamed variables, further with changed literals, and further still with other calls and members', () => {
    const copies = [ORIGINAL, RENAMED, RENAMED.replace('discarded', 'void'), reworded(RENAMED)];
    const scores = copies.map((copy) => scoreOf({ 'a.js': ORIGINAL, 'b.js': copy }));
    scores.slice(1).forEach((score, index) => assert.ok(score < scores[index], scores.join()));
  });

  it('makes a hint in tests of what is a warning if one copy is in the product', () => {
    const levelIn = (a, b) => groupsIn(indexOf({ [a]: ORIGINAL, [b]: RENAMED }))[0].level;
    assert.deepEqual([levelIn('test/a.js', 'test/b.js'), levelIn('src/a.js', 'test/b.js')], ['hint', 'warning']);
  });

  it('is lower within one test file than between two', () => {
    const second = ORIGINAL.replace('tally', 'poll');
    const apart = scoreOf({ 'test/a.js': ORIGINAL, 'test/b.js': second });
    assert.ok(scoreOf({ 'test/a.js': ORIGINAL + second }) < apart / 2);
  });

  for (const [form, extension, write] of [
    ['exported', 'js', (text) => `export default ${text}`],
    ['a constant', 'ts', (text) => `export const ${text.replace(/function (\w+)(.*) \{/, '$1 = $2 => {')};`],
    ['assigned', 'js', (text) => `exports.run = ${text};`],
    ['decorated', 'py', (text) => `@cached(size=9)\n${text}`],
  ]) {
    it(`knows a function that is ${form}`, () => {
      const text = write(extension === 'py' ? PYTHON : ORIGINAL);
      const [a, b] = groupsIn(indexOf({ [`a.${extension}`]: text, [`b.${extension}`]: text }))[0].copies;
      assert.deepEqual([a.start, featuresOf(a, b, alignCopies(a, b)).copiedFunction], [0, 1]);
    });
  }

  it('takes neither a class nor a call with a callback for a function', () => {
    for (const text of [`class A { ${ORIGINAL.replace('function ', '')} }`, `app.use(${ORIGINAL});`]) {
      const [a, b] = groupsIn(indexOf({ 'a.js': text, 'b.js': text }))[0].copies;
      assert.deepEqual([a.start, featuresOf(a, b, alignCopies(a, b)).copiedFunction], [0, 0]);
    }
  });

  it('is that of the two closest copies', () => {
    const twins = { 'b.js': ORIGINAL, 'c.js': ORIGINAL };
    assert.equal(scoreOf({ 'a.js': reworded(RENAMED), ...twins }), scoreOf(twins));
  });

  it('keeps a copied function that has a look-alike beside it', () => {
    const beside = (member) => `function size(box) {\n  return box.${member} * 2;\n}\n`;
    const groups = groupsIn(indexOf({ 'a.js': ORIGINAL + beside('width'), 'b.js': RENAMED + beside('height') }));
    assert.deepEqual(
      groups.map(({ level }) => level),
      ['warning'],
    );
  });
});

describe('the purpose of code', () => {
  const PATHS = {
    test: 'a.test.js a.spec.ts a_test.go test_a.py tests.py ATest.java a_spec.rb test/a.c src/__tests__/a.js app/src/androidTest/A.java App.Tests/A.cs Tests/A.swift spec/a.rb e2e/a.ts',
    support: 'examples/a.js db/migrate/a.rb app/migrations/a.py benches/a.rs docs/conf.py a.stories.tsx',
    product: 'latest.js src/test.js contest/a.js KeySpec.java attests/a.go src/example.js',
  };
  for (const [purpose, paths] of Object.entries(PATHS)) {
    it(`is ${purpose} by its path`, () =>
      assert.deepEqual(
        paths.split(' ').filter((path) => purposeOfPath(path) !== purpose),
        [],
      ));
  }

  it("is test under Rust's cfg(test), and only there", () => {
    const text =
      'fn a() { one(); }\n#[cfg(test)]\n#[allow(unused)]\nmod checks {\n  fn b() { two(); }\n}\nfn c() { three(); }\n';
    const index = indexOf({ 'a.rs': text });
    assert.deepEqual(
      ['one', 'two', 'three'].map((call) => purposeOf(select(index, 'a.rs', text, call))),
      ['product', 'test', 'product'],
    );
  });
});

describe('the order of groups', () => {
  it('has the product before examples and tests, however large those are', () => {
    const large = (tag) => (ORIGINAL + OTHER + OTHER.replace('while', 'if')).replace(/;\n/g, `; ${tag};\n`);
    const files = { 'test/a.js': large('a.b++'), 'test/b.js': large('a.b++'), 'src/a.py': PYTHON, 'src/b.py': PYTHON };
    const groups = groupsIn(indexOf(files));
    assert.deepEqual(
      groups.map(({ level, copies }) => `${level} ${copies[0].path}`),
      ['warning src/a.py', 'warning test/a.js'],
    );
  });

  it('has more copies before fewer', () => {
    const files = {
      'a.py': PYTHON,
      'b.py': PYTHON,
      ...Object.fromEntries([...'cdefghij'].map((name) => [`${name}.js`, ORIGINAL])),
    };
    assert.deepEqual(
      groupsIn(indexOf(files)).map(({ copies }) => copies.length),
      [8, 2],
    );
  });
});

describe('floors', () => {
  const files = { 'a.js': ORIGINAL + OTHER, 'b.js': RENAMED + OTHER, 'a.py': PYTHON, 'b.py': PYTHON };

  it('hide only what is under them', () => {
    const all = groupsIn(indexOf(files));
    const describe = (groups) => groups.map(({ id, level, score }) => `${id} ${level} ${score}`);
    assert.equal(all.length, 2);
    for (const minTokens of all.flatMap(({ tokens }) => [tokens, tokens + 1])) {
      assert.deepEqual(
        describe(groupsIn(indexOf(files, { minTokens }))),
        describe(all.filter(({ tokens }) => tokens >= minTokens)),
      );
    }
    assert.deepEqual(scanAll(files, { minLines: 20 }), ['renamed a.js:1-20 b.js:1-20']);
  });
});

describe("a group's title", () => {
  const title = (files) => titleOf(groupsIn(indexOf(files))[0]);

  it('names its functions, or else its files', () => {
    const body = ORIGINAL.split('\n').slice(1, 9).join('\n');
    assert.equal(title({ 'a.js': ORIGINAL, 'b.js': RENAMED, 'c.js': copyNumber(1) }), 'tally, poll and 1 more');
    assert.equal(title({ 'a.js': ORIGINAL, 'b.js': RENAMED }), 'tally and poll');
    assert.equal(title({ 'a.js': ORIGINAL, 'b.js': ORIGINAL }), 'tally in a.js and b.js');
    assert.equal(
      title({
        'a.js': `function f() {\n${OTHER}${body}\n}`,
        'b.js': `class A { g() {\n${body}\nfor (;;) if (!x[1]) throw new B(y, z);\n} }`,
      }),
      'part of f and g',
    );
    assert.equal(title({ 'a.js': body, 'b.js': body }), 'code in a.js and b.js');
  });

  it('tells functions of one name apart by their classes, files or folders', () => {
    const method = (name, text = ORIGINAL) =>
      `class ${name} { ${text.replace('function ', '')} ${name}() { return ${name.length > 3 ? '[]' : 1}; } }`;
    assert.equal(
      title({ 'a.js': method('Mail'), 'b.js': method('Sms'), 'c.js': ORIGINAL }),
      'tally in Mail, Sms and 1 more',
    );
    assert.equal(title({ 'a.js': method('Mail'), 'b.js': method('Sms', RENAMED) }), 'Mail.tally and poll');
    assert.equal(
      title({ 'web/index.js': ORIGINAL, 'api/index.js': ORIGINAL }),
      'tally in api/index.js and web/index.js',
    );
    assert.equal(title({ 'web/src/a.js': ORIGINAL, 'api/src/a.js': ORIGINAL }), 'tally in api/…/a.js and web/…/a.js');
    assert.equal(title({ 'a.js': ORIGINAL + ORIGINAL }), 'tally in a.js, twice');
  });

  for (const [path, text] of Object.entries({
    'a.go': 'package a\nfunc (s *Server[T]) stop(now bool) { here() }',
    'a.cpp': 'void net::Server::stop(bool now) { here(); }',
    'a.rs': 'impl<T: Send> Stop<T> for Server<T> { fn stop(&self) { here(); } }',
    'a.py': '@final(1)\nclass Server(Base):\n    def stop(self):\n        here()\n',
    'a.rb': 'module Net\n  class Server < Base\n    def stop\n      here()\n    end\n  end\nend\n',
    'A.java': '@Uses(Net.class) public final class Server<T> { void stop() { here(); } }',
  })) {
    it(`finds the class in ${path}`, () =>
      assert.equal(classNameAt(select(indexOf({ [path]: text }), path, text, 'here')), 'Server'));
  }

  it('names a class or a constant that is copied whole', () => {
    const constant = (name) => `export const ${name} = cached(${ORIGINAL.replace('tally', '')});`;
    assert.equal(title({ 'a.js': constant('votes'), 'b.js': constant('bids') }), 'votes and bids');
    const type = (name) => `class ${name} { ${(ORIGINAL + OTHER).replaceAll('function ', '')} }`;
    assert.equal(title({ 'a.js': type('Vote'), 'b.js': type('Bid') }), 'Vote and Bid');
    const decorated = (name) => `@orm.Table({ name: f(1) })\n@Fix\nexport ${type(name)}`;
    assert.equal(title({ 'a.ts': decorated('Vote'), 'b.ts': decorated('Bid') }), 'Vote and Bid');
  });

  it('names a function by its constant, and not by its type or its wrapper', () => {
    const literal = ORIGINAL.replace('tally', '');
    assert.equal(
      title({ 'a.ts': `const votes: Command = ${literal};`, 'b.ts': `let bids: Command = ${literal};` }),
      'votes and bids',
    );
    assert.equal(
      title({ 'a.ts': `const Votes = memo(${literal});`, 'b.ts': `const Bids = [1, 2].map(${literal}).at(0) ?? {};` }),
      'Votes and Bids',
    );
  });
});
