import { describe, it } from 'mocha';
import { declines, extracts, twice } from '../support/extraction';

const program = (template, args = '', prelude = '') => ({
  'main.py': `${prelude}\n${twice(`${template}\n\n`)}\nprint(a(${args}), b(${args}))\n`,
});
const inClass = (template, ending = 'print(K().a(2), K().b(3))') => ({
  'main.py': `class K:\n    k = 4\n    __z = 5\n\n${twice(template).replace(/^(?=.)/gm, '    ')}\n\n\n${ending}\n`,
});

const derived = (prelude, base) => ({
  'main.py':
    prelude +
    inClass('def NAME(self, n):\n    «v = self.k * n + 1»\n    return ⟨[v]¦-v⟩\n')['main.py'].replace(
      'K:',
      `K(${base}):`,
    ),
});
/** With both copies marked, so that they need not p-match. */
const marked = ({ 'main.py': text }) => ({
  'main.py': text.replace(/(def b\(.*\n {4})([^]*?)(\n {4}return)/, '$1«$2»$3'),
});

describe('extracting Python', () => {
  const EXTRACTS = {
    'two results and a literal': [
      program(
        'def NAME(rows):\n    """Adds up."""\n    «total = 0\n    names = []\n    for row in rows:\n        if row["price"] > ⟨5¦1⟩:\n            total += row["price"]\n        else:\n            names.append(str(row).rjust(3))»\n    return ⟨total, names¦f"{total} {len(names)}"⟩',
        '[{"price": 3}, {"price": 9}]',
      ),
      'def shared(rows, price_limit):\n    """Shared."""\n    total = 0\n',
      '    return total, names\n\n\ndef a(rows):\n    """Adds up."""\n    total, names = shared(rows, 5)\n',
    ],
    'a loop variable that is assigned again before it is read': [
      program(
        'def NAME(xs):\n    «for x in xs:\n        print(x * 2)»\n    for x in "ab":\n        print(⟨x¦[x]⟩)',
        '[]',
      ),
      '    shared(xs)\n',
    ],
    'a variable that only some paths assign': [
      program('def NAME(n):\n    k = ⟨1¦n⟩\n    «if n > 2:\n        k = n * 3»\n    return k', '0'),
      'k = shared(n, k)',
    ],
    'an attribute': [
      program('def NAME(s):\n    «t = s.strip().⟨upper¦lower⟩()»\n    return [t]', '" aB"'),
      'getattr(s.strip(), method)()',
    ],
    'a global': [
      program('def NAME(n):\n    global calls\n    «calls += n\n    print(calls)»\n    return 1', '2', 'calls = 0\n'),
      'def shared(n):\n    global calls\n',
    ],
    'an await': [
      {
        'main.py': `import asyncio\n\n${twice('async def NAME(n):\n    «await asyncio.sleep(0)\n    m = n * ⟨2¦3⟩»\n    return [m]\n')}\nprint(asyncio.run(a(1)), asyncio.run(b(1)))\n`,
      },
      'm = await shared(n, 2)',
    ],
    'a yield': [
      {
        'main.py': `${twice('def NAME(n):\n    yield ⟨0¦[]⟩\n    «yield n + 1\n    yield n + 2»\n')}\nprint(list(a(1)), list(b(1)))\n`,
      },
      'yield from shared(n)',
    ],
    'an early return': [
      program('def NAME(n):\n    «if n > ⟨9¦1⟩:\n        return\n    print(n)»\n    return n', '4'),
      '    if shared(n, 9):\n        return\n',
    ],
    'a string over several lines, at another depth': [
      program('def NAME(n):\n    if n:\n        «s = """a\n        b""" * n»\n        return s', '2'),
      's = shared(n)',
    ],
    'the top level of a file': [
      {
        'main.py': `${twice('⟨x¦y⟩ = ⟨1¦len("ab")⟩\n«for _ in range(3):\n    ⟨x¦y⟩ = ⟨x¦y⟩ * 2 + 1»').replaceAll('for _ in range(3)', 'if len("a")')}\nprint(x, y)\n`,
      },
      'y = shared(y)',
    ],
    'methods, with a private name': [
      inClass('def NAME(self, n):\n    «v = self.k * n + self.__z»\n    return ⟨[v]¦-v⟩\n'),
      'v = self.shared(n)',
      '\n\n    def shared(self, n):\n        return self.k',
    ],
    'class methods': [
      inClass('@classmethod\ndef NAME(cls, n):\n    «v = cls.k * n + 1»\n    return ⟨[v]¦-v⟩\n'),
      'v = cls.shared(n)',
      '@classmethod\n    def shared(cls, n):',
    ],
    'a method that is a whole copy': [
      inClass('def NAME(self, n):\n    ⟨¦n += 1\n    ⟩«print(self.k * n + 1)»\n'),
      'self.a(n)',
    ],
    'a method that a subclass overrides': [
      inClass(
        'def NAME(self, n):\n    ⟨¦n += 1\n    ⟩«print(self.k * n + 1)»\n',
        'class L(K):\n    def a(self, n):\n        pass\nL().b(1)',
      ),
      'self.shared(n)',
    ],
    'strings that differ in their format': [
      marked(
        program(
          'def NAME(n):\n    «parts = [str(digit).rjust(3).upper() for digit in range(n) if digit % 2]\n    print(sorted(parts, reverse=True), len(parts), f"{n:⟨.2f¦.0%⟩}")»\n    return 1',
          '4',
        ),
      ),
      'lambda: f"{n:.0%}"',
    ],
    'strings that show different names': [
      marked(
        program(
          'def NAME(⟨n¦m⟩):\n    «parts = [str(digit).rjust(3).upper() for digit in range(⟨n¦m⟩) if digit % 2]\n    print(sorted(parts, reverse=True), len(parts), f"{⟨n¦m⟩=}")»\n    return 1',
          '4',
        ),
      ),
      'lambda: f"{m=}"',
    ],
    'annotations that differ, and never run': [
      program(
        'def NAME(n):\n    «found: list[⟨Order¦Refund⟩] = []\n    found.append(n)»\n    return [found]',
        '1',
        'if False:\n    from models import Order, Refund\n',
      ),
      'def shared(n):\n    found = []\n',
      'found: list[Refund] = shared(n)',
    ],
    'the annotations that the copies agree on': [
      program(
        'def NAME(rows: list[int], k: ⟨int¦float⟩) -> str:\n    rows = rows⟨[:]¦ * 2⟩\n    «print(rows, k)\n    return str(sum(rows) * ⟨2¦3⟩)»',
        '[1], 2',
      ),
      'def shared(rows: list[int], k, factor: int) -> str:',
    ],
    'a variable that one case assigns and the next reads': [
      program(
        'def NAME(n):\n    «k = n * 2\n    print(k)»\n    match n:\n        case 0:\n            k = ⟨0¦n⟩\n        case _:\n            print(k)',
        '3',
      ),
      'k = shared(n)',
    ],
    'a return in an async generator': [
      {
        'main.py': `import asyncio\n\n${twice('async def NAME(n):\n    if ⟨n¦not n⟩:\n        «print(n * 2)\n        return»\n    yield n\n')}\nasync def main():\n    print([x async for x in a(1)], [x async for x in b(1)])\nasyncio.run(main())\n`,
      },
      '        shared(n)\n        return\n',
    ],
    'a constant of something that may be missing': [
      program(
        'def NAME(n):\n    «if PROFILE:\n        n += PROFILE.⟨READ¦WRITE⟩_LIMIT\n    print(n)»\n    return 1',
        '1',
        'PROFILE = None\n',
      ),
      'getattr(PROFILE, ',
    ],
    'code beside `vars` of an object': [
      program(
        'def NAME(n):\n    print(len(vars(⟨int¦type(n)⟩)) > 0)\n    «m = n * 2 + 1\n    print(m)»\n    return 1',
        '1',
      ),
      '    shared(n)\n',
    ],
    'a temporary folder that it removes itself': [
      program(
        'def NAME(n):\n    «with tempfile.TemporaryDirectory() as folder:\n        print(bool(folder), n)»\n    return 1',
        '1',
        'import tempfile\n',
      ),
      '    shared(n)\n',
    ],
    'whole functions that start with `global`': [
      program('«def NAME():\n    global calls\n    calls += 1\n    return calls * ⟨2¦3⟩»', '', 'calls = 0\n'),
      'def shared(factor):\n    global calls\n',
      'def a():\n    return shared(2)',
    ],
    'a value that is loaded, unless it is missing': [
      program(
        'def NAME(rows):\n    «row = rows.get(⟨1¦2⟩)\n    if row is None:\n        print("missing")\n        return»\n    return ⟨[row]¦row⟩',
        '{1: 0}',
      ),
      '    row = shared(rows, 1)\n    if row is None:\n        return\n',
    ],
    'a name that a library’s base class may have': [
      derived('from html.parser import HTMLParser\n', 'HTMLParser'),
      'v = shared(n, self.k)',
    ],
    'a method for a class with a base in the project': [
      { ...derived('from base import B\n', 'B'), 'base.py': 'class A(object):\n    pass\n\nclass B(A):\n    pass\n' },
      'v = self.shared(n)',
    ],
    'a method for a test case': [derived('import unittest\n', 'unittest.TestCase'), 'v = self.shared(n)'],
    'a method that a grandchild overrides': [
      {
        'base.py': inClass('def NAME(self, n):\n    ⟨¦n += 1\n    ⟩«print(self.k * n + 1)»\n', 'class L(K):\n    pass')[
          'main.py'
        ],
        'main.py': 'from base import L\nclass M(L):\n    def a(self, n): pass\nM().b(1)\n',
      },
      'self.shared(n)',
    ],
    'a test that is a whole copy, without calling it': [
      inClass('def test_⟨a¦b⟩(self, n):\n    ⟨¦n += 1\n    ⟩«print(self.k * n + 1)»\n', 'K().test_b(1)'),
      'self.shared(n)',
    ],
    'a name that the base class has': [
      {
        'main.py': `class B:\n    def shared(self):\n        return 7\n\n${inClass('def NAME(self, n):\n    «v = self.k * n + 1»\n    return ⟨[v]¦-v⟩\n', 'print(K().a(1), K().shared())')['main.py'].replace('K:', 'K(B):')}`,
      },
      'v = shared(n, self.k)',
    ],
  };
  for (const [title, [files, ...pieces]] of Object.entries(EXTRACTS))
    it(`takes ${title}`, () => extracts(files, ...pieces));

  const DECLINES = {
    'an input that may be unbound': [
      'def NAME(n):\n    if n:\n        k = 1\n    «if n > 1:\n        print(k + n)»\n    return 1',
      /no value yet/,
    ],
    'an output that may be unbound': [
      'def NAME(xs):\n    «for x in xs:\n        print(x)»\n    if xs:\n        return x',
      /not assigned on every path/,
    ],
    'a break in a loop’s else': [
      'def NAME(xs):\n    while xs:\n        «for x in xs:\n            print(x)\n        else:\n            break»',
      /`break` jumps/,
    ],
    'a lambda over a variable that changes': [
      'def NAME(n):\n    «f = lambda: n + 1»\n    n = 5\n    return f()',
      /may change/,
    ],
    'a lazy generator over one': [
      'def NAME(n):\n    «g = (n * x for x in "ab")»\n    n = 5\n    return list(g)',
      /may change/,
    ],
    'locals()': ['def NAME(n):\n    «m = n + 1»\n    return locals()', /`locals`/],
    'a stack level': ['def NAME(n):\n    «warnings.warn(n, stacklevel=2)»\n    return 1', /`stacklevel`/],
    'vars()': ['def NAME(n):\n    «m = n + 1»\n    return vars()', /`vars`/],
    'a temporary file that outlives it': [
      'def NAME(n):\n    «f = tempfile.NamedTemporaryFile()\n    path = f.name»\n    return path',
      /`NamedTemporaryFile`/,
    ],
    'a variable that its own callback may read early': [
      'def NAME(store):\n    def call(state):\n        «if state:\n            stop(state)»\n    stop = store.subscribe(call)\n    return ⟨1¦[]⟩',
      /no value yet/,
    ],
    'a del': ['def NAME(n):\n    «print(n)\n    del n»\n    return 1', /`del n`/],
    'a value that `suppress` would keep': [
      'def NAME(f):\n    k = 0\n    with suppress(Exception):\n        «k = 1\n        f()»\n    return k',
      /exception/,
    ],
  };
  for (const [title, [template, reason]] of Object.entries(DECLINES))
    it(`declines ${title}`, () => declines(program(template), reason));
});
