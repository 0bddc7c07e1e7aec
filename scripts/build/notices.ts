import fs from 'node:fs';
import path from 'node:path';
import type { Language } from '../../src/syntax/language';

const RULE = `\n\n${'-'.repeat(80)}\n\n`;

/** Writes the licence of every package that has a file in the build, and the copyright line of every grammar. */
export function writeNotices(bundledFiles: string[], languages: Language[]): void {
  const grammars = languages.filter((language) => language.grammar);
  const files = [...bundledFiles, ...grammars.map(({ grammar = '' }) => `node_modules/${grammar}`)];
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const credits = grammars.map(({ name, credit }) => {
    if (!credit) throw new Error(`The data file of ${name} has a grammar and no "credit".`);
    return credit;
  });
  const mitTerms = /Permission is hereby granted[^]*/.exec(fs.readFileSync('LICENSE', 'utf8'))?.[0] ?? '';
  const sections = [
    'Paramatch includes the following software.',
    ...[...new Set([...folders].map(noticeOf))].sort(),
    `These grammars are under the MIT licence:\n\n${[...new Set(credits)].sort().join('\n')}\n\n${mitTerms}`,
  ];
  fs.writeFileSync('dist/THIRD-PARTY-NOTICES.txt', sections.join(RULE));
}

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')) as Record<
    string,
    string
  >;
  const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${name} has no licence file.`);
  return `${name} ${version}\n\n${fs.readFileSync(path.join(folder, licence), 'utf8').trim()}`;
}
