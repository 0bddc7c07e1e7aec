import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'mocha';
import { applyEdits } from '../../src/edits/plan';
import { planCarrying } from '../../src/operations/carrying';
import { findMissedCopies } from '../../src/operations/reviewing';
import { edit } from '../support/changes';
import { ORIGINAL, pythonTally, RENAMED, tally } from '../support/samples';
import { folderWith, openWorkspace } from '../support/workspace';

async function editsFor(old, next, copy, extension) {
  const folder = folderWith({ [`a.${extension}`]: next, [`b.${extension}`]: copy });
  const workspace = await openWorkspace(folder);
  const { missed } = await findMissedCopies(workspace, [{ path: path.join(folder, `a.${extension}`), text: old }]);
  return (await planCarrying(workspace, missed)).edits;
}

/** The copy with the change made in it, and the caution if there is one. */
async function carried(old, next, copy, extension = 'js') {
  const edits = await editsFor(old, next, copy, extension);
  assert.equal(edits.length, 1);
  return { text: applyEdits(copy, edits), caution: edits[0].caution };
}

const inBids = (text) =>
  text.replace(/\b(?:tally|votes|vote|score|quorum)\b/g, (name) => {
    return { tally: 'poll', votes: 'bids', vote: 'bid', score: 'pot', quorum: 'reserve' }[name];
  });
const GUARDED = edit(ORIGINAL, '  for (', '  // Nothing to count.\n  if (!votes) {\n    return quorum;\n  }\n  for (');
const WRAPPED = ORIGINAL.replace(
  / {2}for [^]*\n {2}\}\n/,
  (loop) => `  if (quorum > 0) {\n${loop.replace(/^(?=.)/gm, '  ')}  }\n`,
);

describe('carrying a change', () => {
  for (const [name, next] of Object.entries({
    'an operator': edit(ORIGINAL, '>=', '>'),
    'statements with their comment': GUARDED,
    'a last statement of a block': edit(ORIGINAL, 'vote.id);\n', 'vote.id);\n      score -= 1;\n'),
    'a condition': edit(ORIGINAL, '(vote.weight >=', '(vote && vote.weight >='),
    'a call around an expression': edit(ORIGINAL, 'votes.length', 'Math.max(votes.length, 1)'),
    'a deletion': edit(ORIGINAL, '      report("discarded", vote.id);\n', ''),
    'a block around statements': WRAPPED,
    'a new variable and its use': edit(
      edit(ORIGINAL, '  for (', '  const size = votes.length || 1;\n  for ('),
      '/ votes.length',
      '/ size',
    ),
    'a further branch': edit(ORIGINAL, '    } else {', '    } else if (vote.late) {\n      score -= 1;\n    } else {'),
    'a first value': edit(ORIGINAL, '= 1', '= 0'),
    'a shorthand': edit(ORIGINAL, 'vote.id)', 'vote.id, { seats: score })'),
  })) {
    it(`carries ${name} in the copy's names`, async () => {
      assert.deepEqual(await carried(ORIGINAL, next, RENAMED), { text: inBids(next), caution: undefined });
    });
  }

  it("takes the copy's indentation and line ends", async () => {
    const restyle = (text) =>
      `class Poll {\n${text.replace('function ', '').replace(/^(?=.)/gm, '  ')}}\n`
        .replaceAll('  ', '\t')
        .replaceAll('\n', '\r\n');
    for (const next of [GUARDED, WRAPPED])
      assert.deepEqual(await carried(ORIGINAL, next, restyle(RENAMED)), {
        text: restyle(inBids(next)),
        caution: undefined,
      });
  });

  it("keeps the copy's comments and literals, and leaves the original's behind", async () => {
    const annotate = (text) => text.replace('= 1;', '= 7; // Seed.').replace('  for (', '  // Each bid.\n  for (');
    const own = (text) => text.replace('  for (', '  // Each vote.\n  for (');
    const { text } = await carried(own(ORIGINAL), own(GUARDED), annotate(RENAMED));
    assert.equal(text, annotate(inBids(GUARDED)));
  });

  it('does not carry a rename that came with the change', async () => {
    const next = edit(tally({ sum: 'total' }), '  return', '  if (total < 0) total = 0;\n  return');
    assert.equal(
      (await carried(ORIGINAL, next, RENAMED)).text,
      edit(RENAMED, '  return', '  if (pot < 0) pot = 0;\n  return'),
    );
  });

  const python = pythonTally();
  for (const [name, next] of Object.entries({
    'a guard': edit(python, '    for ', '    if not votes:\n        return 0\n    for '),
    'a statement at the end of a block': edit(python, 'vote.weight\n ', 'vote.weight\n            vote.seen = True\n '),
    'a statement after a block': edit(python, '    announce', '    score -= 1\n    announce'),
    'a block around statements': python.replace(
      / {4}for [^]*report.*\n/,
      (loop) => `    with locked(quorum):\n${loop.replace(/^(?=.)/gm, '    ')}`,
    ),
  })) {
    it(`carries ${name} in Python`, async () => {
      const restyle = (text) => inBids(text).replaceAll('    ', '  ');
      assert.deepEqual(await carried(python, next, restyle(python), 'py'), { text: restyle(next), caution: undefined });
    });
  }

  const counting = edit(python, '    score = 1', '    skipped = len(quorum)\n    score = 1');
  for (const [name, old, next, caution] of [
    ['a keyword-only parameter', python, edit(python, 'votes, quorum', 'votes, *, quorum'), /how poll is called/],
    [
      'a result in a tuple that ends as the result did',
      python,
      python.replace(/return .*/, '$&, len(votes)'),
      /what poll returns/,
    ],
    ['a result in a tuple', python, python.replace(/return .*/, '$&, votes'), /what poll returns/],
    [
      'a counter that the copy lacks',
      counting,
      edit(counting, '    announce', '    skipped += len(votes)\n    announce'),
      /skipped may have no value/,
    ],
  ]) {
    it(`cautions about ${name} in Python`, async () =>
      assert.match((await carried(old, next, inBids(python), 'py')).caution, caution));
  }

  it('makes an arrow of a function, unless the copy has a this of its own', async () => {
    const callback = (text) => text.replace(/function \w+(\(.*\))/, 'each(function $1').replace(/\}\s*$/, '});\n');
    const arrow = (text) => text.replace(/function (\(.*\))/, '$1 =>');
    const [old, copy] = [callback(ORIGINAL), callback(RENAMED)];
    assert.deepEqual(await carried(old, arrow(old), copy), { text: arrow(copy), caution: undefined });
    for (const word of ['this', 'arguments']) {
      const { caution } = await carried(old, arrow(old), edit(copy, '  return', `  log(${word});\n  return`));
      assert.equal(caution, `Its ${word} would belong to another function`);
    }
  });

  it('holds back only the edit that misreads, of those in one file', async () => {
    const next = edit(
      edit(ORIGINAL, '(votes, quorum)', '({ votes, quorum })'),
      '/ votes.length',
      '/ (votes.length || 1)',
    );
    const edits = await editsFor(ORIGINAL, next, RENAMED, 'js');
    assert.deepEqual(
      edits.map(({ caution }) => caution),
      ['It changes how poll is called, and not its callers', undefined],
    );
  });

  for (const [name, old, next, extension] of [
    [
      'the line breaks of a call that grew',
      ORIGINAL,
      edit(ORIGINAL, '("discarded", vote.id)', '(\n        "discarded",\n        vote.id,\n        quorum,\n      )'),
    ],
    [
      'a comment above the changed line',
      ORIGINAL,
      edit(ORIGINAL, '    if (vote.weight >=', '    // Strict.\n    if (vote.weight >'),
    ],
    ['a comment after it', ORIGINAL, edit(edit(ORIGINAL, '>=', '>'), 'spoiled) {', 'spoiled) { // Strict.')],
    [
      'the parentheses of a wrapped condition',
      python,
      edit(
        python,
        'vote.weight >= quorum:',
        '(\n            vote.weight >= quorum\n            and vote.seats\n        ):',
      ),
      'py',
    ],
    ...['Math.abs(quorum)', 'quorum + 1'].map((value) => {
      const old = edit(ORIGINAL, 'vote.id)', '{ quorum })');
      return [`a shorthand that becomes ${value}`, old, edit(old, '{ quorum }', `{ quorum: ${value} }`)];
    }),
  ]) {
    it(`carries ${name}`, async () =>
      assert.deepEqual(await carried(old, next, inBids(old), extension), { text: inBids(next), caution: undefined }));
  }

  it('translates a short key, and the words at the far end of the function', async () => {
    const old = edit(
      edit(ORIGINAL, 'vote.seats', 'vote["n"]'),
      '  return',
      '  seal(votes, score, quorum);\n  const lid = box.close();\n  return',
    );
    const next = edit(old, '  let', '  if (!("n" in votes[0])) return box.close();\n  let');
    const own = (text) => inBids(text).replaceAll('"n"', '"k"').replaceAll('close', 'end');
    assert.deepEqual(await carried(old, next, own(old)), { text: own(next), caution: undefined });
  });

  it('translates a member only for what had it', async () => {
    const own = (text) => inBids(text).replaceAll('weight', 'mass');
    const adding = (code) => edit(ORIGINAL, '  for (', `  ${code}\n  for (`);
    const sorted = adding('log([...votes].sort((a, b) => a.weight - b.weight));');
    assert.deepEqual(await carried(ORIGINAL, sorted, own(ORIGINAL)), { text: own(sorted), caution: undefined });
    for (const code of ['log(quorum.weight);', 'log(globalThis.weight);', 'try { go(); } catch (e) { log(e.weight); }'])
      assert.equal(
        (await carried(ORIGINAL, adding(code), own(ORIGINAL))).caution,
        'Its mass stands for the weight of something else',
      );
  });

  const sized = edit(ORIGINAL, '= 1', '= 64');
  const wrapped = edit(python, 'vote.weight >= quorum:', '(vote.weight\n                >= quorum):');
  for (const [name, old, next, copy, extension, caution] of [
    [
      'a number that the copy has another for',
      sized,
      edit(sized, 'vote.id)', 'vote.id, 64)'),
      edit(RENAMED, '= 1', '= 16'),
      'js',
      /64 may have to be 16/,
    ],
    [
      'a line break outside brackets',
      wrapped,
      edit(wrapped, '>= quorum):', '>= quorum\n                and vote.seats):'),
      inBids(python),
      'py',
      /not fit|syntax error/,
    ],
    [
      'a builtin that is a variable of the copy',
      python,
      edit(python, '    announce', '    score = max(score, 0)\n    announce'),
      python.replaceAll('quorum', 'max'),
      'py',
      /max would collide/,
    ],
    [
      'variables that are reached by name',
      python,
      edit(python, '    announce', '    print("%(score)s" % locals())\n    announce'),
      inBids(python),
      'py',
      /locals/,
    ],
  ]) {
    it(`cautions about ${name}`, async () =>
      assert.match((await carried(old, next, copy, extension)).caution, caution));
  }

  const method = (body, more = '') => `class Poll {\n${body.replace('function ', '')}${more}}\n`;
  const timed = edit(ORIGINAL, 'report("discarded", vote.id)', 'this.time_ = vote.id');
  const reader = '  read() { return this.time_; }\n';
  for (const [name, old, next, copy, extension, caution] of [
    [
      'a method that takes the place of a field',
      method(timed, reader),
      method(edit(timed, 'time_ = vote.id', 'time(vote.id)'), `${reader}  time(at) { this.time_ = at; }\n`),
      method(inBids(timed), reader),
      'js',
      /would keep time_/,
    ],
    [
      'a variable that gets another name and value',
      ORIGINAL,
      edit(tally({ sum: 'rest' }), '= 1', '= quorum - 1'),
      RENAMED,
      'js',
      /would keep score/,
    ],
    [
      'a field that is no longer set',
      method(timed, reader),
      method(edit(timed, '      this.time_ = vote.id;\n', '')),
      method(inBids(timed), reader),
      'js',
      /Other code uses time_/,
    ],
    [
      'a new method in Python',
      python,
      `${edit(python, '    announce', '    quorum.settle()\n    announce')}def settle(self):\n    pass\n`,
      inBids(python),
      'py',
      /member settle belongs/,
    ],
    [
      'one variable for two',
      ORIGINAL,
      edit(ORIGINAL, 'vote.id)', 'vote.id, quorum, score)'),
      tally({ bound: 'score' }).replace('let ', ''),
      'js',
      /score stands for quorum and/,
    ],
  ]) {
    it(`cautions about ${name}`, async () =>
      assert.match((await carried(old, next, copy, extension)).caution, caution));
  }

  it('adds a statement below a docstring, and leaves the docstring alone', async () => {
    const documented = (text, doc) => (doc ? edit(text, '):\n', `):\n    """${doc}"""\n`) : text);
    const guard = '    # Nobody came.\n    if not votes:\n        return 0\n    score = 1';
    for (const next of [edit(python, '    score = 1', guard), edit(python, '= 1', '= 0')]) {
      for (const [was, is] of [
        ['Counts.', 'Sums.'],
        ['', ''],
      ]) {
        const result = await carried(
          documented(python, was),
          documented(next, is),
          documented(inBids(python), 'Polls.'),
          'py',
        );
        assert.deepEqual(result, { text: documented(inBids(next), 'Polls.'), caution: undefined });
      }
    }
  });

  it('writes the semicolon of a statement that replaces a block', async () => {
    const ending = (code) => edit(ORIGINAL, 'report("discarded", vote.id);', code);
    const [old, next] = [
      'if (vote) {\n        return vote.pop().id();\n      }',
      'return vote ? vote[1].id() : 0;',
    ].map(ending);
    assert.deepEqual(await carried(old, next, inBids(old)), { text: inBids(next), caution: undefined });
  });

  describe('whose parts lie far apart', () => {
    async function cautions(old, next, copy, extension = 'js') {
      return (await editsFor(old, next, copy, extension)).map(({ caution }) => caution);
    }
    const listing = edit(
      edit(ORIGINAL, '  let', '  const seen = [];\n  let'),
      '  return',
      '  seen.push(score);\n  return',
    );
    const asSet = edit(edit(listing, '[]', 'new Set()'), 'push', 'add');
    const ALONE = 'It needs another change to its function, which is not made with it';

    it('makes all of them', async () =>
      assert.deepEqual(await cautions(listing, asSet, inBids(listing)), [undefined, undefined]));

    it('makes none if the copy cannot have one', async () =>
      assert.deepEqual(await cautions(listing, asSet, edit(inBids(listing), 'push', 'unshift')), [
        'seen is used later in a way that your code does not use it: seen.unshift(pot);',
      ]));

    it('makes none if the copy has a further use of the variable', async () => {
      const copy = edit(inBids(listing), '    } else', '      seen.push(bid);\n    } else');
      for (const caution of await cautions(listing, asSet, copy))
        assert.match(caution, /seen is used \w+ in a way|needs another change/);
    });

    it('adds no call without the exception that was declared for it', async () => {
      const old = `class K {\n${ORIGINAL}}\n`
        .replace('function tally(votes, quorum)', 'double tally(Vote[] votes, int quorum)')
        .replace('let', 'int')
        .replace('const vote of', 'Vote vote :');
      const next = edit(
        edit(old, 'quorum) {', 'quorum) throws Exception {'),
        '  return',
        '  Thread.sleep(1);\n  return',
      );
      assert.deepEqual(await cautions(old, next, inBids(old), 'java'), [
        'It changes what poll throws, and not its callers',
        ALONE,
      ]);
    });
  });

  it('makes an if of an elif in Python', async () => {
    const old = edit(
      python,
      '        report(',
      '        elif vote.late:\n            if vote.seats:\n                score -= 1\n            else:\n                score -= 2\n        report(',
    );
    const next = old.replace(/ {8}elif.*\n((?: {12}.*\n)+)/, (_, body) => body.replace(/^ {4}/gm, ''));
    assert.deepEqual(await carried(old, next, inBids(old), 'py'), { text: inBids(next), caution: undefined });
  });

  it('moves a Python statement into a block or out of one', async () => {
    for (const next of [pythonTally({ lastIndent: 12 }), pythonTally({ lastIndent: 4 })])
      assert.equal((await carried(python, next, inBids(python), 'py')).text, inBids(next));
  });

  for (const [name, next, copy, caution] of [
    [
      'a new parameter',
      edit(ORIGINAL, '(votes, quorum)', '(strict, votes, quorum)'),
      `export ${RENAMED}poll([], 1);`,
      /call/,
    ],
    [
      'parameters in another order',
      edit(ORIGINAL, '(votes, quorum)', '(quorum, votes)'),
      RENAMED,
      /how poll is called/,
    ],
    [
      'parameters in an object',
      edit(ORIGINAL, '(votes, quorum)', '({ votes, quorum })'),
      RENAMED,
      /how poll is called/,
    ],
    ['a result in an object', ORIGINAL.replace(/return (.*);/, 'return { mean: $1 };'), RENAMED, /what poll returns/],
    [
      'a function that becomes async, on the first line of its file',
      `async ${ORIGINAL}`,
      `go();\n${RENAMED}`,
      /how poll is called/,
    ],
    ['an await outside an async function', edit(ORIGINAL, 'report(', 'await report('), RENAMED, /async/],
    [
      'a function that the copy cannot see',
      `const sum = (all) => all.length;\n${edit(ORIGINAL, '= 1', '= sum(votes)')}`,
      RENAMED,
      /sum/,
    ],
    [
      'a new name that the copy has',
      edit(ORIGINAL, '  for (', '  const bid = votes[0];\n  log(bid);\n  for ('),
      edit(RENAMED, '  return', '  log(bid);\n  return'),
      /bid/,
    ],
    [
      'a change of which a part does not fit',
      edit(edit(ORIGINAL, '>=', '>'), '= 1', '= 0'),
      edit(ORIGINAL, '= 1', '= 5'),
      /part of the change/,
    ],
  ]) {
    it(`cautions about ${name}`, async () => assert.match((await carried(ORIGINAL, next, copy)).caution, caution));
  }
});
