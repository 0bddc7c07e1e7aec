import { lines, ORIGINAL } from '../../support/samples';
import { folderWith } from '../../support/workspace';
import { openWorkbench } from './workbench';

describe('when there is nothing to show', () => {
  let bench;
  const says = (text) => bench.page.getByText(text).first().waitFor();
  afterEach(() => bench?.close());

  it('says why for a clean workspace, an unsupported language, comments and skipped files, and caps a huge result', async () => {
    const files = {
      'code.js': `// A comment.\n${ORIGINAL}`,
      'notes.md': '# Notes',
      'made.js': '// @generated',
      'torn.js': 'a();\nb();\n) ] )\n',
      'calls.js': lines(700, () => 'go(1);'),
    };
    bench = await openWorkbench({ folder: folderWith(files), theme: process.env.PARAMATCH_THEME });
    await bench.status('0 duplicates').click();
    await says('No duplicates. New ones appear here as you type.');
    await bench.open('notes.md', 1);
    await bench.keyboard.press('Control+Alt+M');
    await says('Paramatch does not read markdown');
    await bench.selectLines('code.js', 1, 1);
    await bench.keyboard.press('Control+Alt+M');
    await says('The selection holds no code, only comments or blank space.');
    await bench.run('Paramatch: Show Skipped Files');
    await bench.quickRow(/made\.js.*generated/).waitFor();
    await bench.screenshot('skipped');
    await bench.quickRow(/torn\.js.*could not read line 3/).click();
    await says('Ln 3, Col 1');
    await bench.open('calls.js', 1);
    await bench.keyboard.press('Control+Alt+M');
    await says('699 matches of calls.js:1. The first 500 are shown.');
    await bench.row('same names').waitFor();
    await bench.screenshot('sentences');
    await bench.run('Paramatch: Clear Matches');
    await bench.run('Paramatch: Show Search History');
    await bench.quickRow('go(1);').click();
    await says('699 matches of calls.js:1.');
  });

  it('says so when no folder is open, and asks for the language of a snippet', async () => {
    bench = await openWorkbench({ folder: '' });
    await bench.status('0 duplicates').click();
    await says('No folder is open, so only the open files are compared.');
    await bench.run('Paramatch: Search by Snippet');
    await bench.quickRow('Go').click();
    await says('Search by Snippet: Go');
    await bench.keyboard.type('a + b');
    await bench.quickRow('No matches').waitFor();
  });
});
