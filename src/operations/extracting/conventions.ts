/** What a project's configuration says of layout and of checking types. It is read as text, and never run. */
import fs from 'node:fs';
import { getTsconfig } from 'get-tsconfig';
import { ensure } from '../../base/collections';
import type { TextFile } from '../../edits/plan';
import type { Conventions } from '../../extract/fragment';
import { attempt } from '../../files/file-system';
import { ancestors, childOf, parentOf } from '../../files/paths';

export type FormatterName = 'prettier' | 'biome' | 'ruff' | 'black';

export interface Formatting extends Conventions {
  formatter?: FormatterName;
}

const PRETTIER_FILES = ['', '.json', '.json5', '.yaml', '.yml', '.toml', '.js', '.cjs', '.mjs', '.ts']
  .map((extension) => `.prettierrc${extension}`)
  .concat(['js', 'cjs', 'mjs', 'ts'].map((extension) => `prettier.config.${extension}`));

export class ProjectConventions {
  private readonly texts = new Map<string, string>();

  of(file: TextFile): Formatting {
    const folders = [...ancestors(parentOf(file.path))];
    // What lies above the repository is not the project's.
    const top = folders.findIndex((folder) => fs.existsSync(childOf(folder, '.git')));
    const own = top < 0 ? folders : folders.slice(0, top + 1);
    const isPython = file.language.family === 'python';
    const formatting = own.map((folder) => (isPython ? this.ofPython(folder) : this.ofScript(folder))).find(Boolean);
    const width =
      formatting?.width ??
      own.map((folder) => numberIn(this.read(folder, '.editorconfig'), 'max_line_length')).find(Boolean);
    const usual = formatting?.formatter && (isPython ? 88 : 80);
    return { ...formatting, width: width ?? usual, isChecked: !isPython && isCheckedScript(file) };
  }

  private ofScript(folder: string): Formatting | undefined {
    const biome = this.read(folder, 'biome.json') || this.read(folder, 'biome.jsonc');
    const manifest = this.read(folder, 'package.json');
    const prettier =
      PRETTIER_FILES.map((name) => this.read(folder, name)).find(Boolean) ??
      /^.{1,4}"prettier": *(\{[^}]*|"[^\d^~]*")/m.exec(manifest)?.[1];
    // Options for some files only are left to the formatter itself.
    const general = (prettier ?? biome).split(/\boverrides\b/)[0];
    if (prettier === undefined && !biome)
      return /\bprettier\b.*--(?:check|write|list)/.test(manifest) ? { formatter: 'prettier' } : undefined;
    const commas = wordIn(general, 'trailingCommas?');
    return {
      formatter: prettier === undefined ? 'biome' : 'prettier',
      width: numberIn(general, '(?:print|line)Width'),
      quote: { true: "'", single: "'", false: '"', double: '"' }[wordIn(general, '(?:singleQuote|quoteStyle)') ?? ''],
      hasTrailingCommas: commas === undefined ? undefined : commas === 'all',
    };
  }

  private ofPython(folder: string): Formatting | undefined {
    const project = this.read(folder, 'pyproject.toml');
    const sectionOf = (tool: string) =>
      project.match(new RegExp(`^\\[tool\\.${tool}\\b[^]*?(?=^\\[|(?![^]))`, 'gm'))?.join('') ?? '';
    const ruff = this.read(folder, 'ruff.toml') || this.read(folder, '.ruff.toml') || sectionOf('ruff');
    const hooks = this.read(folder, '.pre-commit-config.yaml');
    const usesRuff =
      /^\[(?:tool\.ruff\.)?format\]/m.test(ruff) ||
      /\bruff[- ]format\b/.test(hooks + project + this.read(folder, 'Makefile'));
    const usesBlack = sectionOf('black') !== '' || /\bid: black\b/.test(hooks) || /^\s*"?black\b/m.test(project);
    const formatter = usesRuff ? 'ruff' : usesBlack ? 'black' : undefined;
    const settings = [
      formatter === 'black' ? sectionOf('black') : ruff,
      ...(formatter ? [] : ['setup.cfg', '.flake8', 'tox.ini'].map((name) => this.read(folder, name))),
    ].join('\n');
    const width = numberIn(settings, '(?:max[-_])?line[-_]length');
    if (!formatter && width === undefined) return undefined;
    const style =
      wordIn(settings, 'quote-style') ??
      (wordIn(settings, 'skip-string-normalization') === 'true' ? 'preserve' : 'double');
    return {
      formatter,
      width,
      quote: formatter && { single: "'", double: '"' }[style],
      hasTrailingCommas: formatter && true,
    };
  }

  /** Empty if there is no such file. */
  private read(folder: string, name: string): string {
    const path = childOf(folder, name);
    return ensure(
      this.texts,
      path,
      () => (fs.existsSync(path) ? attempt(() => fs.readFileSync(path, 'utf8')) : '') ?? '',
    );
  }
}

/** The value of an option in JSON, YAML, TOML, INI or JavaScript. */
function wordIn(text: string, option: string): string | undefined {
  return new RegExp(`(?:^|[{,])\\s*["']?${option}["']?\\s*[:=]\\s*["']?(\\w+)`, 'm').exec(text)?.[1];
}

function numberIn(text: string, option: string): number | undefined {
  return Number(wordIn(text, option)) || undefined;
}

function isCheckedScript({ path, text, language }: TextFile): boolean {
  if (!language.id.startsWith('javascript') || /^\/\/ *@ts-nocheck/m.test(text)) return false;
  const checks = (name: string) =>
    attempt(() => getTsconfig(parentOf(path), name))?.config.compilerOptions?.checkJs === true;
  return /^\/\/ *@ts-check/m.test(text) || ['tsconfig.json', 'jsconfig.json'].some(checks);
}
