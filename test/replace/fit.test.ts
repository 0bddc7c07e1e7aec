import { replacements } from '../support/edits';

const MISFIT = '!The new code would not fit the code around it';
const PART = '!It is only part of a larger expression';

describe('a replacement fits its place', () => {
  describe('in a body without braces', () => {
    replacements('js', [
      [
        'a.n -= 1;',
        'if (x) b.n -= 1;\ngo();',
        'a.n -= 1;\na.closed = true;',
        'if (x) {\n    b.n -= 1;\n    b.closed = true;\n}\ngo();',
      ],
      [
        'a.n -= 1;',
        '{\n  while (x)\n    b.n -= 1;\n}',
        'a.n -= 1; go();',
        '{\n  while (x) {\n    b.n -= 1; go();\n  }\n}',
      ],
      ['a.n -= 1;', 'if (x) b.n -= 1; else go();', 'if (a) a.n -= 1;', 'if (x) {\n    if (b) b.n -= 1;\n} else go();'],
      ['a.n -= 1;', 'if (x) b.n -= 1;\ngo();', '', 'if (x) {}\ngo();'],
      ['a.n -= 1;', 'if (x) b.n -= 1;', 'const t = a.n - 1;', 'if (x) {\n    const t = b.n - 1;\n}'],
      ['a.n -= 1;', 'if (x) b.n -= 1;', 'a.n = a.n - 1;', 'if (x) b.n = b.n - 1;'],
      ['«if (a > 1) {» go(); }', 'if (x) {} else if (b > 1) { go(); }', 'go(); if (a > 1) {', MISFIT],
    ]);
    replacements('py', [
      ['a.n -= 1', 'if x: b.n -= 1\ngo()', 'if a:\n    a.n -= 1', 'if x:\n    if b:\n        b.n -= 1\ngo()'],
      ['a.n -= 1', 'if x: b.n -= 1\ngo()', 'a.n -= 1\ngo(a)', 'if x:\n    b.n -= 1\n    go(b)\ngo()'],
      ['a.n -= 1', 'if x: go(); b.n -= 1\ngo()', 'a.n -= 1\ngo(a)', MISFIT],
      ['a.n -= 1', 'if x:\n    b.n -= 1\ngo()', '', 'if x:\n    pass\ngo()'],
      ['a.n -= 1', 'if x:\n    b.n -= 1\n    go()', '', 'if x:\n    go()'],
      ['a.n -= 1', 'if x:\n    go()\n    b.n -= 1\ngo()', '', 'if x:\n    go()\ngo()'],
    ]);
  });

  describe('among operators', () => {
    replacements('js', [
      ['x = «half(a)»;', 'y = 1 / half(b);', 'a / 2', 'y = 1 / (b / 2);'],
      ['x = «half(a)»;', 'y = 1 + half(b);', 'a / 2', 'y = 1 + b / 2;'],
      ['x = «half(a)»;', 'y = half(b).toFixed();', 'a / 2', 'y = (b / 2).toFixed();'],
      ['x = «isOk(a)»;', 'y = !isOk(b);', 'a !== null', 'y = !(b !== null);'],
      ['x = «wrap(a)»;', 'y = () => wrap(b);', '{ value: a }', 'y = () => ({ value: b });'],
      ['x = «a - b»;', 'y = c - d * e;', 'less(a, b)', PART],
      ['x = «a - b»;', 'y = e - c + 1, z = (c) - d;', 'less(a, b)', PART],
      ['x = «a - b»;', 'y = c - d(e);', 'less(a, b)', PART],
    ]);
  });

  describe('between its neighbours', () => {
    replacements('js', [
      ['swap(a, b);', 'x = y\nswap(c, d)\n', '[a, b] = [b, a];', MISFIT],
      ['swap(a, b);', 'swap(c, d); go();\n', 'swap(b, a); // reversed', MISFIT],
      ['swap(a, b);', 'swap(c, d); // why\n', 'swap(b, a); // reversed', 'swap(d, c); // reversed // why\n'],
    ]);
  });

  describe('where the grammar would let a mistake through', () => {
    replacements('py', [
      ['a = f"x{c}y"', 'b = (\n    f"x{d}"\n    "y"\n)', 'a = f"x{c}y"\nlog(a)', MISFIT],
      ['x = «a.size»', 'y = f"{b.size}"', 'a.size["k"]', MISFIT],
      ['x = «a.size»', "y = f'{b.size}'", 'a.size["k"]', `y = f'{b.size["k"]}'`],
    ]);
  });

  describe('only where the tokens play the same part', () => {
    replacements('js', [
      ['x = «a.size»;', 'b.size = 1;', 'a.count + 0', '!It is assigned here'],
      ['x = «a.size»;', 'b.size++;', 'a?.size', '!It is assigned here'],
      ['x = «a.size»;', 'b.size();', '(0, a.size)', '!It is called here'],
      ['x = «f(a)»;', 'y = new f(b);', 'f(a, 1)', '!It has the same tokens, but as new expression'],
    ]);
    replacements('py', [
      ['x = «f(a)»', 'def f(b): pass', 'f(a, c)', '!It has the same tokens, but as function definition'],
      ['a.update(c)', 'x = b.update(d)', 'print(a, c)', '!Its value is used here'],
      ['a.update(c)', 'x = b.update(d)', 'a.update(c, deep=True)', 'x = b.update(d, deep=True)'],
    ]);
  });
});
