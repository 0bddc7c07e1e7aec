import { describe } from 'mocha';
import { twice } from '../support/extraction';
import { python, script, takes } from './two-copies';

describe('extracting text that differs', () => {
  takes({
    'one word of two templates': [
      script('console.log(`All ⟨sales¦refunds⟩: ${x}`);\n  console.log(`${x * 2} ⟨sales¦refunds⟩`);', '2'),
      'console.log(`All ${label}: ${x}`);\n  console.log(`${x * 2} ${label}`);',
      "shared(x, 'refunds');",
    ],
    'a word that one copy lacks': [
      script('console.log(`${x}\\n⟨not ¦⟩ok`, x);', '2'),
      '\\n${label}ok',
      "shared(x, '')",
    ],
    'a tagged template whole': [
      script('console.log(x);\n  console.log(String.raw`⟨p¦q⟩${x}`);', '2'),
      '() => String.raw`q${x}`',
    ],
    'a template whole if its parts are too many': [
      script('console.log(x);\n  console.log(`⟨a¦b⟩${x}⟨c¦d⟩${x}⟨e¦f⟩${x}⟨g¦h⟩${x}⟨i¦j⟩`);', '2'),
      '() => `b${x}d',
    ],
    'a member and a string of one spelling as one parameter': [
      script("console.log(x);\n  console.log(x.⟨rows¦cols⟩ + 1, '⟨rows¦cols⟩');", '{ rows: 1, cols: 2 }'),
      'console.log(x[key] + 1, key);',
    ],
    'an f-string, between its escapes': [
      python('print(f"\\n⟨Sales¦Refunds⟩{{{x}}}", rf"\\d ⟨Sales¦Refunds⟩ {x!r:>4}")', '2'),
      'f"\\n{label}{{{x}}}", rf"\\d {label} {x!r:>4}"',
      'shared(x, "Refunds")',
    ],
    'an f-string whole if an escape differs': [
      python('print(x)\n    print(f"⟨\\t¦\\n⟩ {x}")', '2'),
      'lambda: f"\\n {x}"',
    ],
    'the text of markup': [
      {
        'list.jsx': twice(
          'function NAME(x) {\n  «const head = <h1 id={x}>\n    ⟨All users¦All posts⟩\n  </h1>;»\n  return ⟨head¦[head]⟩;\n}',
        ),
      },
      '\n    {label}\n',
      "shared(x, 'All posts')",
    ],
    'a piece as a string in TypeScript': [
      {
        'log.ts': twice(
          'export function NAME(x: number) {\n  «console.log(`⟨Sales¦Refunds⟩: ${x}`, x);»\n  return ⟨1¦[]⟩;\n}',
        ),
      },
      'shared(x: number, label: string)',
    ],
    'an attribute that is assigned': [
      python(
        'print(x.__name__)\n    x.⟨width¦height⟩ = len(x.__name__) + 1',
        'K',
        '⟨x.width¦[x.height]⟩',
        'class K: pass',
      ),
      'setattr(x, attribute, len(x.__name__) + 1)',
    ],
  });
});
