import { describe } from 'mocha';
import { twice, TYPESCRIPT } from '../support/extraction';
import { python, script, takes } from './two-copies';

describe('extracting early returns along with results', () => {
  const PARSE = "const parts = x.split(':');\n  if (parts.length < ⟨2¦3⟩) return false;\n  const host = parts[0];";
  takes({
    'an object that may be missing': [
      script(PARSE, "':1'", '⟨[host, parts]¦host⟩'),
      'return undefined;',
      '  const result = shared(x, 3);\n  if (!result) {\n    return false;\n  }\n  const { host } = result;',
    ],
    'a tuple that may be missing': [
      python(
        'if len(x) < ⟨2¦3⟩:\n        return 0\n    low = min(x)\n    high = max(x)',
        '[0, 1]',
        '⟨low, high¦high - low⟩',
      ),
      '    if result is None:\n        return 0\n    low, high = result\n',
    ],
    'a missing value for which the copies return a constant': [
      python('row = x.get(⟨1¦2⟩)\n    if not row:\n        return False', '{1: 5}', '⟨[row]¦-row⟩'),
      '    if not row:\n        return None\n',
      '    if row is None:\n        return False\n',
    ],
    'an object that the compiler accepts': [
      { 'host.ts': twice(`export function NAME(x: string) {\n  «${PARSE}»\n  return ⟨[host]¦host⟩;\n}`) },
      'return { host };',
      { settings: TYPESCRIPT },
    ],
  });
});

describe('extracting the top level of a Python file', () => {
  const LOOP = '«for row in ⟨"ab"¦"cd"⟩:\n    text = row * 2\n    print(text.upper())»\n';
  takes({
    'a loop, without its variable': [{ 'main.py': `text = ""\n${twice(LOOP)}` }, 'text = shared("cd", text)'],
    'a loop, with the variable that another file imports': [
      { 'rows.py': `text = row = ""\n${twice(LOOP)}`, 'main.py': 'from rows import row\nprint(row)\n' },
      'row, text',
    ],
    'a main block, without what nothing reads': [
      { 'main.py': `if __name__ == "__main__":\n${twice(LOOP).replace(/^(?=.)/gm, '    ')}` },
      '    shared("cd")',
    ],
  });
});
