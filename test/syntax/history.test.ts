// A thread parses one file after another in one memory. No file may leave a trace in the tokens of the next.
import assert from 'node:assert/strict';
import { languages, requireLanguage } from '../../src/syntax/language';
import { ParserPool } from '../../src/workspace/parser-pool';
import { parser } from '../support/engine';
import { fixtureOf } from '../support/fixtures';

/** Each leaves some scanner in the middle of something: a raw string, a heredoc, a nested comment, an indented block. */
const OPENERS = [
  '#Predicate<A> { $0 }',
  '##"a\\##(',
  'r#"',
  'R"x(',
  '<<EOS\n',
  '<<<A\n',
  '[==[',
  '$$"""{{',
  'f"{',
  '/* /*',
  '`${',
  ') é😀 @@',
];

function textsOf(language) {
  const { code, silent } = fixtureOf(language);
  const middle = code.indexOf('\n', code.length / 2) + 1;
  return [code, silent, ...OPENERS.map((opener) => `${code.slice(0, middle)}${opener}\n${code.slice(middle)}`)];
}

describe('tokens, whatever was parsed before', () => {
  for (const language of languages().filter((each) => each.grammar)) {
    it(`are the same in ${language.name}`, async () => {
      const texts = textsOf(language);
      const fresh = new ParserPool({ workers: 1 });
      const forwards = await Promise.all(texts.map((text) => fresh.parse(text, language))).finally(() =>
        fresh.dispose(),
      );
      for (const [index, text] of [...texts.entries()].reverse()) {
        assert.deepEqual(parser.parse(text, language).file.bytes, forwards[index].file.bytes, text);
      }
    });
  }

  it("read Swift's # as a macro every time", () => {
    const text = 'func f() {\n  let p = #Predicate<Order> { $0.total > 5 }\n  run(p, #"raw"#)\n}\n';
    const costs = Array.from({ length: 5 }, () => parser.parse(text, requireLanguage('swift')).errorCost);
    assert.deepEqual(costs, [0, 0, 0, 0, 0]);
  });
});
