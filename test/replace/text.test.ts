import assert from 'node:assert/strict';
import { replaceIn, replacements } from '../support/edits';
import { ORIGINAL, RENAMED } from '../support/samples';

describe('what a replacement becomes at a match', () => {
  describe('has its names, members and literals', () => {
    replacements('js', [
      [
        'sum += a.price * 2 + f("x", 2);',
        "acc += b.cost * 3 + f('y', 0x4)",
        'sum = 2 * a.price + f("x", 2, "new");',
        `acc = 3 * b.cost + f('y', 0x4, "new");`,
      ],
      ['f(a, b);', 'f(b, a);', 'f({ a }, b, "a", `${b} b`); // a', 'f({ a: b }, a, "a", `${a} b`); // a'],
      ['x = a.max;', 'y = b.top;', 'x = Math.max(a.max, 0);', '?y = Math.max(b.top, 0);'],
      [
        'x = get("id");',
        'y = get("name");',
        'x = get("id") ? get("id") : null;',
        'y = get("name") ? get("name") : null;',
      ],
      ['o.n = o.n || 1;', 'p.wait = p.wait || 5000;', 'o.n = o.n ?? 1;', 'p.wait = p.wait ?? 5000;'],
      [
        'o.n = o.n || 1;',
        'p.wait = p.wait || 5000;',
        'o.n = Math.max(o.n ?? 1, 1);',
        '!A 1 in the replacement may be new, or may stand for its 5000',
      ],
      [
        'o.n = o.n || 1;',
        'p.wait = p.wait || 1;',
        'o.n = Math.max(o.n ?? 1, 1);',
        'p.wait = Math.max(p.wait ?? 1, 1);',
      ],
      [
        'o.n = o.n || 1;',
        'p.wait = p.wait || 5000;',
        'o.n = [o.n, 1].length;',
        '!A 1 in the replacement may be new, or may stand for its 5000',
      ],
      [
        'x = a.length + c;',
        'y = b.size + d;',
        'x = a.length + c.length;',
        '!A length in the replacement may be new, or may stand for its size',
      ],
      [
        'g(a, 1); h(b, 1);',
        'g(c, 2); h(d, 3);',
        'h(b, 1); g(a, 1);',
        '!It has both 2 and 3 where the selection has one value',
      ],
      ['show("a", b, 1);', 'show("k", c, 2);', 'show(b, "a", 1);', 'show(c, "k", 2);'],
      ['f(1, 1);', 'f(2, 3);', 'f(1);', '!It has both 2 and 3 where the selection has one value'],
    ]);
    replacements('py', [['get(u, «verify=False»)', 'get(v, verify=False)', 'verify=True', 'get(v, verify=True)']]);
  });

  describe('has its layout', () => {
    replacements('py', [
      [
        '«if a:\n    go(a)»\n',
        'def f():\r\n\tif b:\r\n\t\tgo(b)\r\n',
        'while a:\n    go(a, """x\n y""")\n\nstop()',
        'def f():\r\n\twhile b:\r\n\t\tgo(b, """x\n y""")\r\n\r\n\tstop()\r\n',
      ],
    ]);
    replacements('js', [
      ['f(a, b);', 'f(c, /* why */ d);', 'g(a, b);', 'g(c, /* why */ d);'],
      [
        'f(a, b);\nh(a);',
        'f(\n  c, // why\n  d,\n);\nh(c);',
        'f(a, b);\nh(a, b);',
        'f(\n  c, // why\n  d,\n);\nh(c, d);',
      ],
      ['f(a, b);', 'f(c, /* why */ d);', 'f(b, a);', '/* why */\nf(d, c);'],
      ['x = «f(a, b)»;', 'y = f(c, /* why */ d);', 'f(b, a)', '!Its comments would be dropped'],
      ['f(a, b);', 'f(c, // eslint-disable-line\n  d);', 'f(b, a);', '!Its comments would be dropped'],
      [
        '{\n  «f(a);\n  // Once.\n  g(a);»\n}',
        '{\n  f(b); // First.\n  /*\n   * Then.\n   */\n  g(b);\n}',
        'both(a);',
        '{\n  // First.\n  /*\n   * Then.\n   */\n  both(b);\n}',
      ],
      ['f((x) => x);', 'f(y => y);', 'f((x, i) => x);', 'f((y, i) => y);'],
      ['x = a * b + 1;', 'y = (c * d) + 1;', 'x = a * b - 1;', 'y = c * d - 1;'],
      ['debug(a);', 'x = 1; debug(b);\nif (x) {\n  debug(x);\n}\n', '', 'x = 1; \nif (x) {\n}\n'],
    ]);
  });

  it('drops the variables that went with a body', async () => {
    const body = ORIGINAL.split('\n').slice(1, 10).join('\n').trim();
    const { texts } = await replaceIn(
      { 'a.js': ORIGINAL.replace(body, `«${body}»`), 'b.js': RENAMED },
      'return average(votes, quorum);',
    );
    assert.equal(texts['b.js'], 'function poll(bids, reserve) {\n  return average(bids, reserve);\n}\n');
  });

  it('changes only the first of two matches that overlap', async () => {
    const { texts, reasons } = await replaceIn({ 'a.js': '«f(a); f(b);»', 'b.js': 'f(x); f(y); f(z);' }, 'f(a, b);');
    assert.deepEqual(
      [texts['b.js'], reasons['b.js']],
      ['f(x, y); f(z);', ['It overlaps another match, and stays as it is']],
    );
  });

  it('replaces the matches of a snippet', async () => {
    const { texts } = await replaceIn(
      { 'a.js': 'if (rows.indexOf(id) !== -1) go();' },
      'a.includes(b)',
      'a.indexOf(b) !== -1',
    );
    assert.equal(texts['a.js'], 'if (rows.includes(id)) go();');
  });
});
