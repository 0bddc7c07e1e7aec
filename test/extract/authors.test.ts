import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { declines, extract, extracts, twice, TYPESCRIPT } from '../support/extraction';
import { python, script, takes } from './two-copies';

describe('extracting code that uses its receiver', () => {
  const BASE = `export class Shape {
  constructor() {
    this.points = [1, 2];
  }
}
`;
  const subclass = (name, marks = ['', '']) => `import { Shape } from './shape.mjs';

export class ${name} extends Shape {
  grow(by) {
    ${marks[0]}this.points = this.points.map((point) => point * by);
    console.log(this.points.length, by);${marks[1]}
    return ${name === 'Box' ? 'this.points' : '[by]'};
  }
}
`;

  it('puts it in the base class that the copies share', async () => {
    const { files } = await extracts({
      'shape.mjs': BASE,
      'box.mjs': subclass('Box', ['«', '»']),
      'ring.mjs': subclass('Ring'),
      'main.mjs': `import { Box } from './box.mjs';
import { Ring } from './ring.mjs';
console.log(new Box().grow(2), new Ring().grow(3));
`,
    });
    assert.match(files['shape.mjs'], /\n {2}shared\(by\) \{\n {4}this\.points = /);
    assert.match(files['ring.mjs'], /grow\(by\) \{\n {4}this\.shared\(by\);/);
  });

  it('gives a Python base the imports that the code needs, and takes them from the copies', async () => {
    const child = (name, [open, close] = ['', '']) => `import math

from base import Base


class ${name}(Base):
    def area(self):
        ${open}self.size = math.floor(self.size * 1.5)
        print(self.size)${close}
        return ${name === 'A' ? '1' : '[]'}
`;
    const { files } = await extracts({
      'base.py': `class Base:
    def __init__(self):
        self.size = 3
`,
      'a.py': child('A', ['«', '»']),
      'b.py': child('B'),
      'main.py': `from a import A
from b import B
print(A().area(), B().area())
`,
    });
    assert.match(files['base.py'], /^import math\n[^]* {4}def shared\(self\):/);
    assert.doesNotMatch(files['b.py'], /math/);
  });

  const unrelated = (extra) => ({
    'main.mjs': `${twice(`class NAME {
  constructor() {
    this._rows = [1, 2];
  }
  ${extra}
  total(k) {
    «console.log(k);
    const sum = this._rows.reduce((n, row) => n + row * k, 0);»
    return ⟨sum¦[sum]⟩;
  }
}`)}
console.log(new a().total(2), new b().total(3));
`,
  });

  it('passes the fields that it reads, where the classes share no base', () =>
    extracts(unrelated(''), 'function shared(k, rows)', 'shared(k, this._rows)'));

  it('passes the object, and says so, if a field may change before it is read', async () => {
    const { plan } = await extracts(unrelated('clear() { this._rows = []; }'), 'shared(this, k)');
    assert.match(plan.remark, /awkward: the function takes the object/);
  });
});

describe('extracting whole values', () => {
  takes({
    'a constant of an inner class as itself': [
      python(
        `print(x)
    print(Job.State.⟨WAITING¦RUNNING⟩, x)`,
        '1',
        undefined,
        `class Job:
    class State:
        WAITING, RUNNING = 1, 2
`,
      ),
      'shared(x, Job.State.RUNNING)',
    ],
    'a member that is read twice with nothing between': [
      script('if (x.⟨rows¦cols⟩ > 0) console.log(x.⟨rows¦cols⟩, 1);', '{ rows: 1, cols: 2 }'),
      'shared(x.cols)',
    ],
    'a member in its turn if a call may change it': [
      script(
        'if (x.⟨rows¦cols⟩ > 0) x.reset();\n  console.log(x.⟨rows¦cols⟩);',
        '{ rows: 1, cols: 2, reset() { this.rows = this.cols = 0; } }',
      ),
      'x[key]',
    ],
    'a message in two parts as one': [
      script("console.log(x);\n  console.log('⟨No users¦No posts⟩ were ' + '⟨found¦read⟩', x);", '1'),
      "shared(x, 'No posts were ' + 'read')",
    ],
    'SQL by that name': [
      script("console.log(x);\n  console.error('SELECT id FROM ⟨users¦posts⟩ LIMIT 1');", '1'),
      'function shared(x, sql)',
    ],
    'keys by the names that their values get': [
      python(
        `print(x)
    host = x["⟨db¦web⟩"]
    port = int(x["⟨first¦second⟩"])
    print(host, port)`,
        '{"db": 1, "web": 2, "first": 3, "second": 4}',
      ),
      'def shared(x, host_key, port_key):',
    ],
    'a part of a path as no separator': [
      python('print(x)\n    print(os.path.join(x, "⟨users¦posts⟩"))', '"a"', undefined, 'import os'),
      'def shared(x, segment):',
    ],
  });
});

describe('extracting code that only throws', () => {
  const thrower = (body) => ({
    'main.mjs': `${twice(`function NAME(x) {
  if (⟨x > 1¦!x⟩) {
    «${body}»
  }
  return ⟨1¦[]⟩;
}`)}
for (const f of [a, b]) try { f(f === a ? 2 : 0); } catch (error) { console.log(error.message); }
`,
  });

  it('makes the error, and leaves the throw', () =>
    extracts(
      thrower('const text = `bad ${x}`;\n    throw new Error(text);'),
      '  return new Error(text);',
      'throw shared(x);',
    ));

  it('does not return what never comes', async () => {
    const { text } = await extracts(thrower("if (x > 5) throw new Error('big');\n    throw new Error('small');"));
    assert.match(text, /\n {4}shared\(x\);/);
  });
});

describe('comments in an extraction', () => {
  it('go with their code from whichever copy has them', async () => {
    const { text } = await extracts(
      script('const half = x / 2;⟨¦\n  // Never negative.⟩\n  console.log(Math.abs(half), x);', '4'),
      '  // Never negative.\n  console.log(Math.abs(half), x);\n}',
    );
    assert.equal(text.split('Never negative').length, 2);
  });

  it('get a docstring where the neighbours have one', () =>
    extracts(
      {
        'main.py': `${twice(`def NAME(x):
    """Do it."""
    «print(x + 1)
    print(x * 2)»
    return ⟨1¦[]⟩
`)}
print(a(1), b(2))
`,
      },
      'def show_totals(x):\n    """Show the totals."""\n',
      { name: 'show_totals' },
    ));
});

describe('extracting with an await on some paths', () => {
  const waiter = (body, rest) => ({
    'main.mjs': `${twice(`async function NAME(x) {
  «${body}»${rest}
}`)}
console.log(await a(1), await b(9));
`,
  });
  const SOMETIMES = 'if (x > 5) await x;\n  console.log(x);';

  it('is declined if code follows', () =>
    declines(waiter(SOMETIMES, '\n  return ⟨1¦[]⟩;'), /awaits only on some paths/));
  it('is done if none does', () => extracts(waiter(SOMETIMES, ''), 'await a(x);'));
  it('is done if every path has one', () =>
    extracts(
      waiter('if (x > 5) await x;\n  else await 0;\n  console.log(x);', '\n  return ⟨1¦[]⟩;'),
      'await shared(x)',
    ));
});

describe('types in an extraction', function () {
  this.timeout(300_000);
  const documented = twice(`/** @param {string} text */
export function NAME(text) {
  «const size = text.trim().length;
  console.log(size, text);»
  return ⟨1¦[]⟩;
}`);

  it('are written as JSDoc where the copies have that', () =>
    extracts({ 'a.mjs': documented }, '/**\n * @param {string} text\n */\nfunction shared(text)'));

  it('keep the assignments that declare a constructor’s fields', () =>
    declines(
      {
        'a.mjs': twice(`export class NAME {
  /** @param {number} size */
  constructor(size) {
    «this.size = size * 2;
    this.rows = new Array(size);»
    ⟨this.a = 1¦console.log(size)⟩;
  }
}`),
      },
      /declares `this.size`/,
    ));

  it('take Python’s type parameters along', () =>
    extracts(
      {
        'a.py': twice(`def NAME[T: int](items: list[T]):
    «kept = [cast(T, item) for item in items]
    print(kept)»
    return ⟨1¦[]⟩
`),
      },
      'def shared[T: int](items: list[T]) -> None:',
    ));

  it('include the result’s where declarations must be isolated', () => {
    const file = (name, [open, close] = ['', '']) => `export const ${name}: (text: string) => number = (text) =>
  ${open}text.trim().length * 2 + text.length${close};
`;
    const options = { strict: true, declaration: true, isolatedDeclarations: true, lib: ['es5'], types: [] };
    return extracts(
      {
        'tsconfig.json': JSON.stringify({ compilerOptions: options }),
        'a.ts': file('a', ['«', '»']),
        'b.ts': file('b'),
      },
      'export function shared(text: string): number {',
      { settings: TYPESCRIPT },
    );
  });

  it('are checked in a file that is not edited', async () => {
    const { text } = await extract(
      {
        'tsconfig.json': '{ "compilerOptions": { "strict": true, "lib": ["es5"], "types": [] } }',
        'store.ts': `export class Store {
  rows: number[] = [];
${twice(`  NAME(min: number) {
    «const kept = this.rows.filter((row) => row >= min);»
    return ⟨kept.length¦-kept[0]⟩;
  }`)}
}
`,
        'fake.ts': `import { Store } from './store';
export const fake: Store = { rows: [], a: () => 1, b: () => 2 };
`,
      },
      { settings: TYPESCRIPT },
    );
    assert.match(text, /^function shared\(min: number, rows: number\[\]\)/m);
  });
});
