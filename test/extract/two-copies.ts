import { it } from 'mocha';
import { extracts, twice } from '../support/extraction';

/** Two functions of `x` that start with the copy and then return `result`. */
export const script = (copy, argument, result = '⟨1¦[]⟩', prelude = '') => ({
  'main.mjs': `${prelude}\n${twice(`function NAME(x) {\n  «${copy}»\n  return ${result};\n}`)}\nconsole.log(a(${argument}), b(${argument}));\n`,
});
export const python = (copy, argument, result = '⟨1¦[]⟩', prelude = '') => ({
  'main.py': `${prelude}\n${twice(`def NAME(x):\n    «${copy}»\n    return ${result}\n`)}\nprint(a(${argument}), b(${argument}))\n`,
});

export function takes(cases: Record<string, unknown[]>) {
  for (const [title, [files, ...pieces]] of Object.entries(cases))
    it(`takes ${title}`, () => extracts(files, ...pieces));
}
