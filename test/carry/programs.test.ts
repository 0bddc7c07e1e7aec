import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { carryIn, versionOf } from '../support/carrying';
import { replaceIn } from '../support/edits';

/**
 * A file has programs under `=== name`, each with its files under `--- path` and the user's change marked in them. The same
 * edit in the copy breaks the program, unless it says `want: edit`.
 */
function programsIn(name) {
  const text = fs.readFileSync(path.join(__dirname, 'fixtures', name), 'utf8');
  return text
    .split(/^=== /m)
    .slice(1)
    .map((block) => {
      const [head, ...parts] = block.split(/^--- /m);
      const files = parts.map((part) => [part.slice(0, part.indexOf('\n')).trim(), part.slice(part.indexOf('\n') + 1)]);
      return {
        name: head.split('\n')[0],
        isReplace: /^how: replace/m.test(head),
        wantsEdit: /^want: edit/m.test(head),
        files,
      };
    });
}

const isChanged = ([, text]) => /^[-+]\|/m.test(text);

async function written({ isReplace, files }) {
  const [changed, others] = [files.filter(isChanged), files.filter((file) => !isChanged(file))].map(Object.fromEntries);
  if (!isReplace) return (await carryIn(changed, others)).texts;
  const [[name, text]] = Object.entries<string>(changed);
  const lines = text.split('\n').flatMap((line) => (line.startsWith('+|') ? line.slice(2) : []));
  const margin = /^\s*/.exec(lines[0] ?? '')[0];
  const selection = text
    .replace(/^\+\|.*\n/gm, '')
    .replace(/(?:^-\|.*\n)+/m, (run) => run.replace(/^-\|/gm, '').replace(/\S[^]*\S/, '«$&»'));
  return (await replaceIn({ [name]: selection, ...others }, lines.map((line) => line.replace(margin, '')).join('\n')))
    .texts;
}

for (const fixture of fs.readdirSync(path.join(__dirname, 'fixtures'))) {
  describe(`the programs of ${fixture}`, () => {
    for (const program of programsIn(fixture)) {
      it(`${program.wantsEdit ? 'edits' : 'leaves'} the copy in ${program.name}`, async () => {
        const texts = await written(program);
        const squeezed = (text) => text.replace(/\s+/g, '');
        const edited = program.files.filter(([name, text]) =>
          (['-', '+'] as const).every((sign) => squeezed(versionOf(text, sign)) !== squeezed(texts[name])),
        );
        assert.equal(edited.length > 0, program.wantsEdit);
      });
    }
  });
}
