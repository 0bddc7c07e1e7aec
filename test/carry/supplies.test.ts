import assert from 'node:assert/strict';
import { carryIn, versionOf } from '../support/carrying';
import { replaceIn } from '../support/edits';

const renamed = (text) =>
  text.replace(
    /\b(?:tally|Tally|items|item|total)\b/g,
    (name) => ({ tally: 'poll', Tally: 'Poll', items: 'rows', item: 'row', total: 'sum' })[name],
  );

/** The copy is the user's old code under other names, and must become the new code, with `own` applied to both. */
function carries(name, [a, b], marked, { own = (text) => text, more = {} } = {}) {
  it(name, async () => {
    const [old, now] = [versionOf(marked, '-'), versionOf(marked, '+')].map(renamed).map(own);
    const { texts, edits } = await carryIn({ [a]: marked }, { [b]: old, ...more });
    assert.deepEqual(edits.map(({ caution }) => caution).filter(Boolean), []);
    assert.equal(texts[b], now);
  });
}

const script = (head, line) => `${head}
export function tally(items, limit) {
  let total = 0;
  for (const item of items) {
    if (item.size > limit && !item.hidden) {
-|      total += item.size * 3;
${line}
    } else {
      total -= Math.min(item.size, limit);
    }
  }
  return total;
}
`;
const python = (head, line) => `${head}


def tally(items, limit):
    total = 0
    for item in items:
        if item > limit and item % 2 == 0:
${line}
        else:
            total -= min(item, limit)
    return total
`;
const go = (head, lines) => `package shop

${head}

func tally(items []string, limit int) (int, error) {
	total := 0
	for _, item := range items {
${lines}
		if n > limit && n%2 == 0 {
			total += n * 3
		}
	}
	size, err := strconv.Atoi(items[0])
	return total + size, err
}
`;
const braces = (head, open, line, close = '') => `${head}

${open} {
    int total = 0;
    for (int i = 0; i < count; i++) {
        if (items[i] > limit && items[i] % 2 == 0) {
-|            total += items[i] * 3;
+|            total += ${line};
        } else {
            total -= items[i];
        }
    }
    return total;
}${close}
`;
const METHOD = 'class Tally {\nint tally(int[] items, int count, int limit)';
const FUNCTION = 'int tally(const int *items, int count, int limit)';

describe('a carried edit brings', () => {
  const LOG = "import { log } from './log.js';";
  carries(
    'an import in JavaScript, as its own folder writes it',
    ['a.js', 'lib/b.js'],
    script(`+|import { clamp } from './clamp.js';\n${LOG}\n`, '+|      total += clamp(item.size * 3);'),
    {
      own: (text) => text.replaceAll("'./", "'../"),
      more: { 'clamp.js': 'export const clamp = (n) => n;\n' },
    },
  );
  carries(
    'a new constant',
    ['a.js', 'b.js'],
    script(`${LOG}\n\n+|// Per unit of size.\n+|const WEIGHT = 3;\n+|`, '+|      total += item.size * WEIGHT;'),
  );
  for (const [habit, restyle] of [
    ['no semicolons to a file without them', (text) => text.replace(/;$/gm, '')],
    ['semicolons to a file with them', (text) => text],
  ] as const) {
    const marked = script(
      '',
      '+|      const size = item.size * 3;\n+|      if (size < 0) continue;\n+|      total += size;',
    );
    it(habit, async () => {
      const [old, now] = [versionOf(marked, '-'), versionOf(marked, '+')].map(renamed).map(restyle);
      const theirs = old.includes(';') ? marked.replace(/;$/gm, '') : marked;
      assert.equal((await carryIn({ 'a.js': theirs }, { 'b.js': old })).texts['b.js'], now);
    });
  }
  carries(
    'an import in Python, and takes away the one that it leaves unused',
    ['a.py', 'b.py'],
    python(
      '+|import math\n-|import operator\nimport sys',
      '-|            total += operator.mul(item, 3)\n+|            total += math.prod([item, 3])',
    ),
  );
  carries(
    'an import in Go',
    ['a.go', 'b.go'],
    go(
      'import (\n\t"strconv"\n+|\t"strings"\n)',
      '-|\t\tn, _ := strconv.Atoi(item)\n+|\t\tn, _ := strconv.Atoi(strings.TrimSpace(item))',
    ),
  );
  carries(
    "Go's err above a later one",
    ['a.go', 'b.go'],
    go(
      'import "strconv"',
      '-|\t\tn, _ := strconv.Atoi(item)\n+|\t\tn, err := strconv.Atoi(item)\n+|\t\tif err != nil {\n+|\t\t\treturn 0, err\n+|\t\t}',
    ),
  );
  carries(
    'an import in Java',
    ['Tally.java', 'Poll.java'],
    braces('import java.util.List;\n+|import java.util.Objects;', METHOD, 'Objects.hash(items[i] * 3)', '\n}'),
  );
  carries(
    'a constant of a class',
    ['Tally.java', 'Poll.java'],
    braces(
      'package shop;',
      METHOD.replace('\n', '\n+|private static final int WEIGHT = 3;\n+|\n'),
      'items[i] * WEIGHT',
      '\n}',
    ),
  );
  carries(
    'the using line of an extension method',
    ['Tally.cs', 'Poll.cs'],
    braces('using System;\n+|using System.Linq;', METHOD, 'items.Max() * 3', '\n}'),
  );
  carries(
    'a standard header',
    ['a.c', 'b.c'],
    braces('#include <stdio.h>\n+|#include <stdlib.h>', FUNCTION, 'abs(items[i] * 3)'),
  );
  carries(
    "the project's header",
    ['a.c', 'b.c'],
    braces('#include "base.h"\n+|#include "scale.h"', FUNCTION, 'scale(items[i] * 3)'),
    {
      more: { 'base.h': 'int base(void);\n', 'scale.h': 'int scale(int n);\n' },
    },
  );
  carries(
    'a header of C++',
    ['a.cpp', 'b.cpp'],
    braces('+|#include <algorithm>\n#include <vector>', FUNCTION, 'std::min(items[i] * 3, limit)'),
  );
  carries(
    'a use line in Rust, and a ? where only the Ok type differs',
    ['a.rs', 'b.rs'],
    `+|use std::cmp;
use std::num::ParseIntError;

fn tally(items: &[&str], limit: i32) -> Result<i32, ParseIntError> {
    let mut total = 0;
    for item in items {
-|        let n: i32 = item.parse().unwrap();
+|        let n: i32 = cmp::max(item.parse()?, 0);
        if n > limit && n % 2 == 0 {
            total += n * 3;
        }
    }
    Ok(total.into())
}
`,
    { own: (text) => text.replace('Result<i32', 'Result<i64') },
  );
  carries(
    'an import in Kotlin',
    ['a.kt', 'b.kt'],
    `package shop

+|import kotlin.math.abs
import kotlin.math.min

fun tally(items: List<Int>, limit: Int): Int {
    var total = 0
    for (item in items) {
        if (item > limit && item % 2 == 0) {
-|            total += item * 3
+|            total += abs(item * 3)
        } else {
            total -= min(item, limit)
        }
    }
    return total
}
`,
  );
  carries(
    'a use line in PHP',
    ['a.php', 'b.php'],
    `<?php

namespace Shop;

use Lib\\Log;
+|use Lib\\Scale;

function tally($items, $limit) {
    $total = 0;
    foreach ($items as $item) {
        if ($item > $limit && $item % 2 == 0) {
-|            $total += $item * 3;
+|            $total += Scale::of($item * 3);
        } else {
            $total -= min($item, $limit);
        }
    }
    return $total;
}
`,
  );

  it('no import that would close a circle', async () => {
    const marked = python(
      '+|from scale import scale\nimport sys',
      '-|            total += item * 3\n+|            total += scale(item * 3)',
    );
    const others = {
      'b.py': renamed(versionOf(marked, '-')),
      'scale.py': 'from b import poll\n\ndef scale(n):\n    return n\n',
    };
    const { texts, edits } = await carryIn({ 'a.py': marked }, others);
    assert.deepEqual(
      edits.map(({ caution }) => caution),
      ['Importing scale here would close a circle of imports'],
    );
    assert.equal(texts['b.py'], others['b.py']);
  });

  it('no caution for a syntax error that the changed function has too', async () => {
    const marked = script('', '+|      total += Math.round(item.size * 3);').replace(
      '  return',
      '  log(total |> items);\n  return',
    );
    const cautions = async (copy) =>
      (await carryIn({ 'a.js': marked }, { 'b.js': copy })).edits.map(({ caution }) => caution);
    const copy = renamed(versionOf(marked, '-'));
    assert.deepEqual(await cautions(copy), [undefined]);
    assert.deepEqual(await cautions(copy.replace('|>', '+*')), [
      'Its names cannot be checked: the code around it has a syntax error',
    ]);
  });
});

describe('a replacement brings the import', () => {
  for (const [name, text, replacement, line] of [
    ['a.py', 'def m(a, b):\n    «return int(a / b)»', 'return math.ceil(a / b)', 'import math'],
    ['a.go', 'package p\n\nfunc m(a, b int) {\n\t«put(a, b)»\n}\n', 'fmt.Println(a, b)', 'import "fmt"'],
    ['a.java', 'class K { void m(int a, int b) { «put(a, b);» } }', 'Objects.hash(a, b);', 'import java.util.Objects;'],
    ['a.rs', 'fn m(a: i32, b: i32) { «put(a, b);» }', 'cmp::max(a, b);', 'use std::cmp;'],
    ['a.js', '«put(a, b);»', 'path.join(a, b);', "import path from 'node:path';"],
  ]) {
    it(`of the standard library, for ${replacement}`, async () =>
      assert.ok((await replaceIn({ [name]: text }, replacement)).texts[name].split('\n').includes(line)));
  }

  it('on which the other files agree, and none if they differ', async () => {
    const files = { 'a.js': '«put(a, b);»', 'y.js': "import { clean } from 'tidy';" };
    const agreed = await replaceIn(files, 'put(clean(a), b);');
    assert.equal(agreed.texts['a.js'], "import { clean } from 'tidy';\n\nput(clean(a), b);");
    const split = await replaceIn({ ...files, 'z.js': "import { clean } from 'soap';" }, 'put(clean(a), b);');
    assert.deepEqual(split.reasons['a.js'], ['clean is not imported here']);
  });

  it('once for two matches, and keeps one that a held match still uses', async () => {
    const file = (name, more) =>
      `package p\n\nimport "strings"\n\nfunc ${name}(a string) {\n\t«put(strings.Count(a, "x"))»\n${more}}\n`;
    const b = file('g', '\tput(strings.Count(a, "x"))\n\tput(strings.Count(a, "y"))\n').replace(/[«»]/g, '');
    const { texts, reasons } = await replaceIn({ 'a.go': file('f', ''), 'b.go': b }, 'put(len(fmt.Sprint(a)))');
    assert.deepEqual(reasons['b.go'], ['Its differing literal "y" would be dropped']);
    assert.match(texts['a.go'], /^package p\n\nimport "fmt"\n\n/);
    assert.match(texts['b.go'], /^package p\n\nimport \(\n\t"fmt"\n\t"strings"\n\)\n\n/);
  });
});
