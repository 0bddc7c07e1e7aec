import assert from 'node:assert/strict';
import { quotedDifferences } from '../../src/reports/quoted-differences';
import { groupsIn, indexOf, scan, scanAll } from '../support/engine';
import { copyNumber, ORIGINAL, OTHER, pythonTally, RENAMED } from '../support/samples';

const ADDED = RENAMED.replace('    } else', '      audit(bid);\n    } else');

describe('near copies', () => {
  /** What is replaced in the copy, and the difference that must be all that is marked. */
  const CHANGES = {
    'an added statement': ['    } else', '      audit(vote);\n    } else', '', 'audit(vote);'],
    'a removed statement': [/ *report.*\n/, '', 'report("discarded", vote.id);', ''],
    'a statement that starts like the next': [
      '      report(',
      '      report.flush();\n      report(',
      '',
      'report.flush();',
    ],
    'an expression for a name': ['>= quorum', '>= quorum * rates.get(vote.ward)', '', '* rates.get(vote.ward)'],
    'another operator': ['>= quorum', '> quorum', '>=', '>'],
    'const for let': ['const vote', 'let vote', 'const', 'let'],
    'a modifier': ['function', 'async function', '', 'async'],
    'an await': ['report(', 'await report(', '', 'await'],
    'a type annotation': ['let score', 'let score: number', '', ': number'],
  };
  for (const [name, [old, fresh, from, to]] of Object.entries(CHANGES)) {
    it(`costs ${name} its own size`, () => {
      const copy = ORIGINAL.replace(old, fresh);
      const files = { 'a.ts': ORIGINAL, 'b.ts': copy };
      assert.deepEqual(scanAll(files), [`near a.ts:1-11 b.ts:1-${copy.split('\n').length - 1}`]);
      const [{ copies, level }] = groupsIn(indexOf(files));
      const [a, b] = copies.map((span) => ({ span, text: files[span.path] }));
      assert.deepEqual(
        [level, quotedDifferences(a, b).map((each) => [each.kind, each.fromText, each.toText])],
        ['warning', [['code', from, to]]],
      );
    });
  }

  it('may lack braces, or give one variable two names', () => {
    const bare = ORIGINAL.replace('} else {', '} else').replace('vote.id);\n    }', 'vote.id);');
    assert.deepEqual(scan({ 'a.js': ORIGINAL, 'b.js': bare }), ['near a.js:1-11 b.js:1-10']);
    assert.deepEqual(scan({ 'a.js': ORIGINAL, 'b.js': ORIGINAL.replace('(score /', '(total /') }), [
      'near a.js:1-11 b.js:1-11',
    ]);
  });

  it('are found under other names, in one file, and in Python', () => {
    assert.deepEqual(scan({ 'a.js': ORIGINAL + ADDED }), ['near a.js:1-11 a.js:12-23']);
    const copy = pythonTally({ sum: 'pot' }).replace('        report', '        del seen[0]\n        report');
    assert.deepEqual(scan({ 'a.py': pythonTally(), 'b.py': copy }), ['near a.py:1-8 b.py:1-9']);
  });

  it('can be switched off, and are none in silenced or unrelated code', () => {
    assert.deepEqual(scanAll({ 'a.js': ORIGINAL, 'b.js': ADDED }, { near: false }), []);
    assert.deepEqual(scanAll({ 'a.js': ORIGINAL, 'b.js': `// paramatch-ignore\n${ADDED}`, 'c.js': OTHER }), []);
  });

  it('give the share of tokens that match under one renaming', () => {
    const [{ similarity, copies }] = groupsIn(indexOf({ 'a.js': ORIGINAL, 'b.js': ADDED }));
    assert.equal(similarity, (2 * copies[0].tokens) / (2 * copies[0].tokens + 'audit ( bid ) ;'.split(' ').length));
    const [head, tail] = ADDED.split('audit(bid);');
    const crossed = `${head}audit(bid);${tail.replace(/\b(?:bid|pot)\b/g, (name) => (name === 'bid' ? 'pot' : 'bid'))}`;
    assert.ok(groupsIn(indexOf({ 'a.js': ORIGINAL, 'b.js': crossed }))[0].similarity < similarity);
  });
});

describe('copies that are not whole statements', () => {
  function sourcesOf(extension, a, b) {
    const texts = { [`a.${extension}`]: a, [`b.${extension}`]: b };
    const groups = groupsIn(indexOf(texts));
    return groups.map(({ copies }) => copies.map((copy) => texts[copy.path].slice(copy.startOffset, copy.endOffset)));
  }
  const PARTS = {
    'a long condition': [
      'js',
      'ticket.state === State.Open && ticket.dueAt < clock.now() ||\n ticket.labels.includes("escalated") && !ticket.assignee.isAway ||\n queue.backlog.length > queue.capacity',
      (part) => `function page(ticket) {\n if (${part}) {\n pager.ring(3);\n while (busy) spin();\n }\n}`,
      (part) => `const flags = new Flags(owner, [1, 2], ${part}, (other) => -other, "urgent");`,
    ],
    'a call chain': [
      'js',
      'accounts\n.filter((account) => account.isActive && account.balance > 0)\n.map((account) => account.owner.email.toLowerCase())\n.sort(compareAddresses)',
      (part) => `function announce() {\n${OTHER}mailer.sendAll(subject, body, ${part}, { retries: 3, delay: 20 });\n}`,
      (part) => `for (const address of ${part}) {\n if (seen.has(address)) throw new Twice(address);\n}`,
    ],
    JSX: [
      'jsx',
      '<Avatar user={comment.author} size="small" onClick={() => openProfile(comment.author.id)}>\n{comment.author.isOnline && <Badge color="green" />}\n<Name text={comment.author.displayName} />\n</Avatar>',
      (part) => `const Row = () => <li>\n<hr /><hr /><hr />\n${part}\n{[1, 2, 3].map(star)}\n</li>;`,
      (part) => `render(document.body, theme ?? fallback, ${part}, [plugin, other]);`,
    ],
    'the arms of a match': [
      'rs',
      `match kind {\n${['Integer', 'Fraction', 'Character', 'Byte', 'Text', 'ByteText', 'RawText', 'Lifetime', 'Comment', 'Shebang', 'Unknown'].map((name) => `  Lexeme::${name} { .. } => Syntax::${name.toUpperCase()}_TOKEN,\n`).join('')}}`,
      (part) =>
        `fn a() {\n ${'for x in &mut all[1..] { *x += step(-1); }'.repeat(4)}\n tokens.push(Token::new(offset + 1, ${part}, width * 2));\n}`,
      (part) => `fn b(&self) -> bool {\n if !self.done && wanted != ${part} { return false; }\n true\n}`,
    ],
  };
  for (const [name, [extension, part, first, second]] of Object.entries(PARTS))
    it(`finds ${name}, whole`, () => assert.deepEqual(sourcesOf(extension, first(part), second(part)), [[part, part]]));
});

describe('one piece of duplication', () => {
  it('is one group, with its exact copies and all its variants', () => {
    const other = copyNumber(2).replace('>=', '>');
    assert.deepEqual(scanAll({ 'a.js': ORIGINAL, 'b.js': ADDED, 'c.js': copyNumber(1), 'd.js': other }), [
      'near a.js:1-11 b.js:1-12 c.js:1-11 d.js:1-11',
    ]);
  });

  it('has no exact group beside it unless that adds a place', () => {
    const files = { 'a.js': ORIGINAL + OTHER, 'b.js': ADDED + OTHER };
    assert.deepEqual(scanAll(files), ['near a.js:1-20 b.js:1-21']);
    assert.deepEqual(scanAll({ ...files, 'c.js': OTHER }).sort(), [
      'exact a.js:12-20 b.js:13-21 c.js:1-9',
      'near a.js:1-11 b.js:1-12',
    ]);
  });

  it('is no ladder when its copies end one after another', () => {
    const tails = ['if (ready) start(1);\n', 'seen = [seen, -1];\n', 'while (busy) spin();\n'];
    const files = Object.fromEntries(
      [0, 1, 2, 3].map((count) => [`${count}.js`, ORIGINAL + OTHER + tails.slice(0, count).join('')]),
    );
    assert.deepEqual(
      groupsIn(indexOf(files)).map(({ copies }) => copies.length),
      [4],
    );
  });
});
