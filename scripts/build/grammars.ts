import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Language } from '../../src/syntax/language';
import type { ScopeRules } from '../../src/syntax/scope-rules';

const SOURCES = 'syntaxes-grammars';
const SCOPE_SOURCES = 'syntaxes-grammars/scopes';
const OUTPUT = 'dist/grammars';
const RUNTIME = 'web-tree-sitter/web-tree-sitter.wasm';

type DataFile = Omit<Language, 'id' | 'fingerprint'> & Pick<ScopeRules, 'flow'> & { extends?: string };

function idsIn(folder: string): string[] {
  const files = fs.readdirSync(folder).filter((file) => file.endsWith('.json'));
  return files.map((file) => path.basename(file, '.json')).sort();
}

/** A file that extends another adds to its selectors and replaces its other keys, except that its names are its own. */
function resolve(folder: string, id: string): DataFile {
  const { extends: baseId, ...own } = JSON.parse(fs.readFileSync(path.join(folder, `${id}.json`), 'utf8')) as DataFile;
  if (!baseId) return own;
  const base = resolve(folder, baseId);
  const joined = (key: 'nodes' | 'flow') => {
    const selectors: Partial<Record<string, string[]>> = { ...base[key] };
    for (const [role, more] of Object.entries(own[key] ?? {})) selectors[role] = [...(selectors[role] ?? []), ...more];
    return selectors;
  };
  return {
    ...base,
    aliases: undefined,
    interpreters: undefined,
    ...own,
    nodes: joined('nodes'),
    flow: base.flow && joined('flow'),
  };
}

function copyBinary(file: string): Buffer {
  const binary = fs.readFileSync(path.join('node_modules', file));
  fs.writeFileSync(path.join(OUTPUT, path.basename(file)), binary);
  return binary;
}

/**
 * Copies the grammars into dist/ and writes the list of languages. Their fingerprints, which the cache checks, cover
 * the grammars and rules of the family and `tokenizer`, the code that applies them.
 */
export function buildGrammars(tokenizer: Buffer): Language[] {
  fs.mkdirSync(OUTPUT, { recursive: true });
  const runtime = copyBinary(RUNTIME);
  const files = idsIn(SOURCES).map((id) => ({ id, ...resolve(SOURCES, id) }));
  const digests = files.map((file) =>
    createHash('sha256')
      .update(JSON.stringify(file))
      .update(file.grammar ? copyBinary(file.grammar) : '')
      .digest('hex'),
  );
  const languages = files.map((file) => {
    const family = digests.filter((_, index) => files[index].family === file.family);
    const hash = createHash('sha256')
      .update(runtime)
      .update(tokenizer)
      .update([file.id, ...family].join());
    return { ...file, fingerprint: hash.digest('hex').slice(0, 16) };
  });
  fs.writeFileSync(path.join(OUTPUT, 'languages.json'), JSON.stringify(languages));
  const scopes = idsIn(SCOPE_SOURCES).map((id) => [id, resolve(SCOPE_SOURCES, id)]);
  fs.writeFileSync(path.join(OUTPUT, 'scopes.json'), JSON.stringify(Object.fromEntries(scopes)));
  return languages;
}
