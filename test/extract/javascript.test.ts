import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { declines, extract, extracts, twice } from '../support/extraction';

/** A program with two copies, which prints what both functions give for these arguments. */
const program = (template, args = '', prelude = '') => ({
  'main.mjs': `${prelude}\n${twice(template)}\nconsole.log(JSON.stringify([await a(${args}), await b(${args})]));\n`,
});
/** With both copies marked, so that they need not p-match. */
function asGroup(template, args = '', prelude = '') {
  const { 'main.mjs': text } = program(template.replace('«', '⟨«¦‹⟩').replace('»', '⟨»¦›⟩'), args, prelude);
  return { 'main.mjs': text.replace('‹', '«').replace('›', '»') };
}
const ROWS = '[{ price: 3, count: 2 }, { price: 9, count: 4 }, { price: 20, count: 1, hidden: true }]';
const WORK =
  'const parts = String(n).split("").map((digit) => Number(digit) * 2).filter((digit) => digit > 1).join("-");';

describe('extracting JavaScript', () => {
  it('passes what is read and what differs, and returns what is used later', async () => {
    const { files } = await extracts(
      program(
        `export function NAME(⟨orders¦bills⟩) {
  «let ⟨total¦sum⟩ = 0;
  let skipped = 0;
  // Hidden rows are free.
  for (const row of ⟨orders¦bills⟩) {
    if (row.price > ⟨5¦1⟩ && !row.hidden) ⟨total¦sum⟩ += row.price * row.count;
    else skipped += Math.max(row.count, 1);
  }»
  return ⟨[total, skipped]¦sum / bills.length⟩;
}`,
        ROWS,
      ),
    );
    const expected = `
function shared(orders, priceLimit) {
  let total = 0;
  let skipped = 0;
  // Hidden rows are free.
  for (const row of orders) {
    if (row.price > priceLimit && !row.hidden) total += row.price * row.count;
    else skipped += Math.max(row.count, 1);
  }
  return { total, skipped };
}

export function a(orders) {
  const { total, skipped } = shared(orders, 5);
  return [total, skipped];
}
export function b(bills) {
  const { total: sum } = shared(bills, 1);
  return sum / bills.length;
}
`;
    assert.equal(files['main.mjs'].slice(0, expected.length), expected);
  });

  const EXTRACTS = {
    'a member, on its receiver': [
      program('function NAME(s) {\n  «const t = s.trim().⟨toUpperCase¦toLowerCase⟩();»\n  return [t];\n}', '" aB "'),
      's.trim()[caseMethod]()',
    ],
    'a callee': [
      program('function NAME(s) {\n  «const t = ⟨parseInt¦parseFloat⟩(s) + 1;»\n  return [t];\n}', '"1.5"'),
      'shared(s, parseFloat)',
    ],
    'a shorthand under another name': [
      program('function NAME(⟨x¦y⟩) {\n  «const o = { ⟨x¦y⟩, z: 1 };»\n  return [o];\n}', '2'),
      '[key]: x',
      "shared(y, 'y')",
    ],
    'a variable that is read and assigned': [
      program('function NAME(n) {\n  let k = ⟨1¦n⟩;\n  «if (n > 2) k = k * 3;»\n  return k;\n}', '5'),
      'k = shared(n, k);',
    ],
    'an old and a new variable together': [
      program('function NAME(n) {\n  «const m = n + 1;\n  n = m * 2;»\n  return [n, m];\n}', '5'),
      'let m;\n  ({ m, n } = shared(n));',
    ],
    'a counter that only the next round reads': [
      program(
        'function NAME() {\n  const seen = [];\n  let n = ⟨0¦[].length⟩;\n  for (const _ of "abc") {\n    «n += 2;\n    seen.push(n);»\n  }\n  return seen;\n}',
      ),
      'n = shared(',
    ],
    'a variable that was declared ahead for it alone': [
      program('function NAME(n) {\n  let k;\n  n += ⟨1¦n⟩;\n  «k = n * 2;\n  console.log(k);»\n  return 1;\n}', '5'),
      'function a(n) {\n  n += 1;',
      'function shared(n) {\n  const k = n * 2;',
    ],
    'two old variables, after the one line that has no semicolon': [
      program('function NAME(n) {\n  let k = ⟨1¦n⟩\n  «n += k;\n  k += n;»\n  return [n, k];\n}', '5'),
      '  ;({ n, k } = shared(n, k));',
    ],
    'a var': [
      program('function NAME(n) {\n  «if (n) { var v = n * 2; }»\n  return [v];\n}', '0'),
      'var v = shared(n);',
    ],
    'an await': [
      program('async function NAME(n) {\n  «const v = await Promise.resolve(n * ⟨2¦3⟩);»\n  return [v];\n}', '4'),
      'async function shared',
      'const v = await shared(n, 2);',
    ],
    'a promise that is not awaited': [
      program(
        'async function NAME(n) {\n  «await null;\n  const p = Promise.resolve(n);»\n  return [typeof p];\n}',
        '4',
      ),
      'const { p } = await shared(n);',
    ],
    'a yield': [
      program(
        'function NAME(n) {\n  return [...(function* () {\n    yield ⟨0¦[]⟩;\n    «yield n + 1;\n    yield n + 2;»\n  })()];\n}',
        '4',
      ),
      'yield* shared(',
    ],
    'a copy that ends by returning': [
      program('function NAME(n) {\n  n += ⟨1¦n⟩;\n  «if (n > 9) return "big";\n  return n * ⟨2¦3⟩;»\n}', '4'),
      'return shared(n, 2);',
    ],
    'an early return of a constant': [
      program('function NAME(n) {\n  «if (n > ⟨9¦1⟩) return null;\n  console.log(n);»\n  return n;\n}', '4'),
      'if (shared(n, 9)) {\n    return null;\n  }',
    ],
    'early returns of values': [
      program('function NAME(n) {\n  «if (n > ⟨9¦1⟩) return false;\n  if (n < 0) return [n];»\n  return n;\n}', '4'),
      'if (result !== undefined) {',
    ],
    'the body of a braceless if': [
      program(
        'function NAME(n) {\n  if (⟨n¦!n⟩)\n    «for (const d of [1, 9]) { if (d > n) return true; }»\n  else n++;\n  return n;\n}',
        '4',
      ),
      'if (shared(n))',
    ],
    'a loop with its own break': [
      program('function NAME(n) {\n  «while (true) { if (++n > 7) break; }»\n  return [n];\n}', '4'),
      'n = shared(n);',
    ],
    'an expression': [
      program('function NAME(n) {\n  return ⟨[¦String(⟩«n * n + Math.abs(n) * ⟨2¦3⟩»⟨]¦)⟩;\n}', '4'),
      '[shared(n, 2)]',
    ],
    'a template over several lines, at another depth': [
      program('function NAME(n) {\n  if (n) {\n    «const s = `a\n    ${n}\n  b`;»\n    return s;\n  }\n}', '4'),
      'const s = shared(n);',
    ],
    'a difference with an effect, in its turn': [
      asGroup(
        `function NAME(n) {\n  «log("first");\n  ${WORK}\n  log(⟨log("x")¦n.toFixed(1)⟩, parts);»\n  return [seen];\n}`,
        '42',
        'const seen = [];\nconst log = (...all) => seen.push(all);',
      ),
      '() => log("x")',
    ],
    'a difference that is evaluated only if it was': [
      asGroup(
        `function NAME(n, o) {\n  «${WORK}\n  if (o) console.log(⟨o.x.y¦o[0]()⟩, parts);»\n  return [parts];\n}`,
        '42',
      ),
      '() => o.x.y',
    ],
    'a difference over the copy’s own variables': [
      asGroup(
        `function NAME(n) {\n  «${WORK}\n  const size = Math.max(⟨parts.length¦parts.indexOf("4") + n⟩, 1);\n  ${WORK.replace('parts', 'more').replace('(n)', '(size)')}»\n  return [more];\n}`,
        '42',
      ),
      '(parts) => parts.length',
    ],
    'a difference that comes first': [
      asGroup(
        `function NAME(o) {\n  «${WORK.replace('(n)', '(⟨o.x¦Math.abs(o.y)⟩)')}»\n  return [parts];\n}`,
        '{ x: 12, y: -34 }',
      ),
      'shared(Math.abs(o.y))',
    ],
    'what near copies share': [
      asGroup(
        `function NAME(n) {\n  «⟨n++;¦if (n) n *= 2;⟩\n  ${WORK}\n  console.log(parts, parts.length);\n  return ⟨[n]¦n⟩;»\n}`,
        '42',
      ),
      'n++;',
      'if (n) n *= 2;',
    ],
    'a comment that only the second copy has': [
      program(
        'function NAME(n) {\n  «const m = n + 1;⟨¦ // Counts from one.⟩\n  console.log(m);»\n  return 1;\n}',
        '4',
      ),
      '  // Counts from one.\n  const m = n + 1;',
    ],
    'early returns in two cases of one switch': [
      {
        'main.mjs': `function f(n) {\n  switch (n) {\n${twice('    case ⟨1¦2⟩:\n      «if (n > 1) return [n];\n      console.log(n);»\n      ⟨break¦n++⟩;')}\n  }\n  return 0;\n}\nconsole.log(f(1), f(2));\n`,
      },
      'const result2 = shared(n);',
    ],
    'a return that closes an iterator': [
      program(
        'async function NAME(n) {\n  for (const k of ⟨[n]¦new Set([n])⟩) {\n    «await k;\n    return [k * 2];»\n  }\n}',
        '4',
      ),
      'return await shared(k);',
    ],
    'a constant of something that may be missing': [
      program(
        'function NAME(n) {\n  «if (PROFILE) n += PROFILE.⟨READ¦WRITE⟩_LIMIT;\n  console.log(n);»\n  return 1;\n}',
        '4',
        'const PROFILE = globalThis.profile;',
      ),
      'PROFILE[limitKey]',
    ],
    'a constant of a table': [
      program(
        'function NAME(n) {\n  «if (n) n += LIMITS.⟨READ¦WRITE⟩;\n  console.log(n);»\n  return 1;\n}',
        '4',
        'const LIMITS = { READ: 1, WRITE: 2 };',
      ),
      'shared(n, LIMITS.READ)',
    ],
    'methods with `this.` only in a comment': [
      {
        'main.mjs': `class A {\n${twice('  NAME(n) {\n    // Clients rely on this.\n    «const v = n * 2 + 1;»\n    return ⟨[v]¦-v⟩;\n  }')}\n}\nconst { a, b } = new A();\nconsole.log(a(1), b(2));\n`,
      },
      'const v = shared(n);',
    ],
    'a name that a library’s base class may have': [
      {
        'main.mjs': `class A extends Map {\n${twice('  NAME(n) {\n    «const v = this.size * n + 1;»\n    return ⟨[v]¦-v⟩;\n  }')}\n}\nconsole.log(new A().a(1), new A().b(2));\n`,
      },
      'shared(n, this.size)',
    ],
    'an `else if`, with its siblings’ braces': [
      program(
        'function NAME(n) {\n  if (⟨n < 0¦!n⟩) {\n    n = 1;\n  } else «if (n > 3) {\n    n *= 2;\n  } else {\n    n -= 7;\n  }»\n  return [n];\n}',
        '4',
      ),
      '} else {\n    n = shared(n);\n  }',
    ],
    'a difference that is a whole initializer': [
      program('function NAME(n) {\n  «const step = ⟨2¦3⟩;\n  const next = n + step;»\n  return [next];\n}', '4'),
      'function shared(n, step) {\n  return n + step;\n}',
    ],
    'a condition that differs': [
      asGroup(
        `function NAME(n) {\n  «${WORK}\n  if (!parts) console.log(n);\n  console.log(⟨parts.length > 2¦parts.includes("8")⟩ ? parts.trim() : parts.padEnd(9));»\n  return [parts];\n}`,
        '42',
      ),
      'predicate(parts)',
    ],
    'a value that is loaded, unless it is missing': [
      program(
        'async function NAME(rows) {\n  «const row = await rows[⟨0¦1⟩];\n  if (!row) {\n    console.log(404);\n    return;\n  }»\n  return ⟨[row]¦-row⟩;\n}',
        '[5]',
      ),
      '  const row = await shared(rows, 0);\n  if (!row) {\n    return;\n  }',
    ],
    'a variable of the file, in place': [
      program('function NAME(n) {\n  «calls += n;\n  console.log(calls);»\n  return 1;\n}', '4', 'let calls = 0;'),
      'function shared(n) {\n  calls += n;',
    ],
  };
  for (const [title, [files, ...pieces]] of Object.entries(EXTRACTS))
    it(`takes ${title}`, () => extracts(files, ...pieces));

  const DECLINES = {
    'a break': ['function NAME(n) {\n  for (;;) {\n    «if (n++ > 5) break;»\n  }\n}', /`break` jumps/],
    'a continue to a label': [
      'function NAME(n) {\n  up: for (;;) {\n    «for (const x of n) if (x) continue up;»\n  }\n}',
      /`continue` jumps/,
    ],
    arguments: ['function NAME() {\n  «console.log(arguments.length + 1);»\n  return 1;\n}', /`arguments`/],
    'a variable that a closure watches': [
      'function NAME(n) {\n  const show = () => console.log(n);\n  «n += 1;\n  show();»\n}',
      /closure outside it/,
    ],
    'a variable that a closure changes': [
      'function NAME(n) {\n  const bump = () => n++;\n  «bump();\n  console.log(n);»\n}',
      /may change meanwhile/,
    ],
    'a closure over a variable that changes later': [
      'function NAME(n) {\n  «const get = [() => n * 2];»\n  n = 9;\n  return get[0]();\n}',
      /may change meanwhile/,
    ],
    'a closure over its own variable, assigned later': [
      'function NAME() {\n  «let n = 1;\n  const get = () => n;»\n  n = 9;\n  return get();\n}',
      /assigned again later/,
    ],
    'a variable that is declared below': [
      'function NAME() {\n  «const get = [() => late + 1];»\n  const late = 9;\n  return get[0]();\n}',
      /no value yet/,
    ],
    'an assignment that a catch would see': [
      'function NAME(f) {\n  let step = 0;\n  try {\n    «step = 1;\n    f();»\n  } catch { return step; }\n}',
      /exception/,
    ],
    'a promise returned inside a try': [
      'async function NAME(f) {\n  try {\n    «await f();\n    return f();»\n  } catch {}\n}',
      /promise/,
    ],
    'a return on some paths': ['function NAME(n) {\n  «if (n.ok) return n.value;»\n  return 1;\n}', /some paths/],
    'a function that is used outside': [
      'function NAME(n) {\n  f();\n  «function f() {}\n  console.log(n);»\n}',
      /defines `f`/,
    ],
    'a variable in its own initializer': [
      'function NAME(store) {\n  const stop = store.subscribe((state) => {\n    «if (state.ready) stop(state);»\n  });\n}',
      /no value yet/,
    ],
    'a variable that a hoisted function may read early': [
      'function NAME(n) {\n  f();\n  const late = ⟨1¦n⟩;\n  function f() {\n    «if (n.ok) console.log(late);»\n  }\n}',
      /no value yet/,
    ],
    'code that is sent to a page': [
      'function NAME(page) {\n  return page.evaluate((rows) => {\n    «rows.sort().reverse();»\n    return ⟨rows¦[rows]⟩;\n  });\n}',
      /sent to run elsewhere/,
    ],
    'a hook under another kind of name': [
      'function NAME(n) {\n  «const [k] = useState(n + 1);»\n  return <b>{k}</b>;\n}',
      /starts with `use`/,
    ],
    'six parameters': [
      'function NAME(c, d, e, f, g, h) {\n  «console.log(c + d, e + f, g + h);»\n  return 1;\n}',
      /6 parameters/,
    ],
    eval: ['function NAME(n) {\n  «const m = n + 1;»\n  return eval("m");\n}', /`eval`/],
    'a name that is taken': ['function NAME(n, shared) {\n  «const m = n + 1;»\n  return [m];\n}', /already in use/],
  };
  for (const [title, [template, reason]] of Object.entries(DECLINES))
    it(`declines ${title}`, () => declines(program(template), reason));

  it('declines one copy and extracts the others', async () => {
    const body = '  n = Math.ceil(n * 1.5);\n  console.log(n);';
    const text = `function a(n) {\n«${body}»\n  return n;\n}\nfunction b(n) {\n${body}\n  return -n;\n}\nfunction c(n) {\n  const get = () => n;\n${body}\n  return get();\n}\nconsole.log(a(1), b(2), c(3));\n`;
    const { plan } = await extracts({ 'main.mjs': text }, 'const get = () => n;\n  n = Math.ceil');
    assert.deepEqual(
      plan.declined.map(({ reason }) => reason),
      ['It assigns `n`, which a closure outside it uses.'],
    );
  });

  it('calls a copy that is a whole function already', async () => {
    const text =
      'function widen(k, n) {\n  const wide = Math.ceil(n * k) + 2;\n  return wide;\n}\nfunction box(n, k) {\n  «const wide = Math.ceil(n * k) + 2;»\n  return [wide];\n}\nconsole.log(box(3, 2), widen(5, 7));\n';
    const { plan } = await extracts({ 'main.mjs': text }, 'const wide = widen(k, n);');
    assert.equal(plan.edits.length, 1);
  });

  const methods = (second) =>
    `class A {\n  #k = 2;\n  k = 3;\n  a(n) {\n    «const v = this.MEMBER * n + 1;»\n    return [v];\n  }\n${second}  b(m) {\n    const v = this.MEMBER * m + 1;\n    return -v;\n  }\n}\n`;

  it('gives the methods of one class a method', () =>
    extracts(
      { 'main.mjs': `${methods('').replaceAll('MEMBER', '#k')}console.log(new A().a(1), new A().b(2));` },
      'const v = this.shared(m);',
      '  }\n\n  shared(n) {\n    return this.#k',
    ));

  it('passes a field from methods of two classes', () =>
    extracts(
      {
        'main.mjs': `${methods('}\nclass B {\n  k = 5;\n').replaceAll('MEMBER', 'k')}console.log(new A().a(1), new B().b(2));`,
      },
      'shared(m, this.k)',
      'function shared(n, k)',
    ));

  it('puts the function beside copies that share the variables of another', () =>
    extracts(
      {
        'main.mjs': `function create(log) {\n  ${twice('function NAME(n) {\n    «log(n * ⟨2¦3⟩, "done");»\n    return n;\n  }').replace('\nfunction', '\n  function')}\n  return [a(1), b(2)];\n}\nconsole.log(create(console.log));`,
      },
      'function create(log) {\n  function shared(n, factor) {\n    log(',
    ));

  /** Both loops read `left`, which only one of them assigns. They share so much that the function goes beside them. */
  const merging = (first, second) => {
    const loop = (name) => `«while (${name} < rows.length && seen.length < most) {
    seen.push(JSON.stringify({ row: rows[${name}], at: left, size: seen.length }).toUpperCase().padEnd(width, fill));
    last = rows[${name}];
    ${name} += 1;
  }»`;
    return {
      'main.mjs': `function merge(rows, most, width, fill) {\n  const seen = [];\n  let last;\n  let left = 0;\n  let right = 1;\n  ${loop(first)}\n  seen.sort();\n  ${loop(second)}\n  return [seen, last, left, right];\n}\nconsole.log(merge([4, 5, 6], 20, 40, '.'));`,
    };
  };
  for (const order of [
    ['left', 'right'],
    ['right', 'left'],
  ])
    it(`does not mistake a variable that one copy assigns for the one that both read, with ${order[0]} first`, async () =>
      assert.doesNotMatch(
        (await extract(merging(...order))).text,
        /function shared[^]*at: left[^]*return (?:left|right);/,
      ));

  it('names a callback after the function that every copy calls there', () =>
    extracts(
      asGroup(
        `function NAME(rows) {\n  «const out = [];\n  for (const n of rows) {\n    ${WORK}\n    out.push(parts.padStart(12), ⟨toLabel¦labels.toLabel⟩(parts), out.length.toFixed(2));\n  }»\n  return [out];\n}`,
        '[12, 34]',
        'const toLabel = (text) => `<${text}>`;\nconst labels = { toLabel: (text) => `[${text}]` };',
      ),
      'parts.padStart(12), toLabel(parts)',
      '(parts) => labels.toLabel(parts)',
    ));

  it('takes the blank line above a comment that goes', () =>
    extracts(
      program('function NAME(n) {\n\n  // Twice.\n  «const k = n * 2 + 1;»\n  return [k];\n}', '5'),
      'function a(n) {\n  const k = shared(n);',
    ));

  it('keeps tabs, CRLF and the lack of semicolons', () =>
    extracts(
      {
        'main.mjs':
          `${twice('function NAME(n) {\n\tlet k = ⟨1¦n⟩\n\t«if (n) {\n\t\tk++\n\t\tn++\n\t}»\n\treturn [n, k]\n}')}\nconsole.log(a(1), b(2))\n`.replaceAll(
            '\n',
            '\r\n',
          ),
      },
      '\t}\r\n\treturn { k, n }\r\n}\r\n',
      '\t;({ k, n } = shared(n, k))\r\n',
    ));

  it('refuses a name that is not one', () =>
    assert.rejects(extract(program('function NAME(n) { «n++;» }'), { name: 'new' }), /cannot be the name/));
});
