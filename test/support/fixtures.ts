import fs from 'node:fs';
import path from 'node:path';

const FIXTURES = path.join(__dirname, '../syntax/fixtures');

/** A language's fixture is one function, and after the marker `--- silent`, code that must never earn a warning. */
export function fixtureOf(language) {
  const name = fs.readdirSync(FIXTURES).find((file) => path.parse(file).name === language.id);
  const [code, silent] = fs.readFileSync(path.join(FIXTURES, name), 'utf8').split(/^.*--- silent.*\n/m);
  return { name, extension: path.extname(name).slice(1), code, silent };
}
