import { describe, it } from 'mocha';
import { declines, extracts, twice } from '../support/extraction';

const program = (template, args = '', prelude = '') => ({
  'main.py': `${prelude}\n${twice(`${template}\n\n`)}\nprint(a(${args}), b(${args}))\n`,
});
const inClass = (template, ending = 'print(K().a(2), K().b(3))') => ({
  'main.py': `class K:\n    k = 4\n    __z = 5\n\n${twice(template).replace(/^(?=.)/gm, '    ')}\n\n\n${ending}\n`,
});

describe('extracting Python', () => {
  const EXTRACTS = {
    'two results and a literal': [
      program(
        'def NAME(rows):\n    """Adds up."""\n    «total = 0\n    names = []\n    for row in rows:\n        if row["price"] > ⟨5¦1⟩:\n            total += row["price"]\n        else:\n            names.append(str(row).rjust(3))»\n    return ⟨total, names¦f"{total} {len(names)}"⟩',
        '[{"price": 3}, {"price": 9}]',
      ),
      'def shared(rows, price_limit):\n    total = 0\n',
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
      '\n\n    def shared(self, n):\n        v = self.k',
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
    'a name that the base class has': [
      {
        'main.py': `class B:\n    def shared(self):\n        return 7\n\n${inClass('def NAME(self, n):\n    «v = self.k * n + 1»\n    return ⟨[v]¦-v⟩\n', 'print(K().a(1), K().shared())')['main.py'].replace('K:', 'K(B):')}`,
      },
      'v = shared(self, n)',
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
    'a del': ['def NAME(n):\n    «print(n)\n    del n»\n    return 1', /`del n`/],
    'a value that `suppress` would keep': [
      'def NAME(f):\n    k = 0\n    with suppress(Exception):\n        «k = 1\n        f()»\n    return k',
      /exception/,
    ],
  };
  for (const [title, [template, reason]] of Object.entries(DECLINES))
    it(`declines ${title}`, () => declines(program(template), reason));
});
