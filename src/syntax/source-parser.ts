import fs from 'node:fs';
import path from 'node:path';
import { Language as Grammar, type Tree } from 'web-tree-sitter';
import { assetPath } from './assets';
import { compile } from './compilation';
import { FlatTree } from './flat-tree';
import { dialectOf, type Language, requireLanguage } from './language';
import { NodeTypes } from './node-types';
import { Outliner } from './outline';
import { Runtime } from './runtime';
import { extractScripts } from './script-blocks';
import { silence } from './silencing';
import { StallError } from './stall';
import { TokenFile } from './token-file';
import { packTokenFile } from './token-packing';
import { Tokenizer } from './tokenizer';
import { copyNodes, findErrors, type TreeData } from './tree-data';
import { TreeReader } from './tree-reader';

export interface LoadedGrammar {
  grammar: Grammar;
  types: NodeTypes;
  reader: TreeReader;
  tokenizer: Tokenizer;
  outliner: Outliner;
}

export interface Parse {
  file: TokenFile;
  /** 0 if the text has no syntax error. */
  errorCost: number;
}

/** Text in, tokens out. Tree-sitter has one instance a thread, so a thread has one of these. */
export class SourceParser {
  private static instance: Promise<SourceParser> | undefined;
  private readonly tree = new FlatTree();
  private readonly grammars = new Map<string, LoadedGrammar>();

  private constructor(readonly runtime: Runtime) {}

  static get(): Promise<SourceParser> {
    return (this.instance ??= (async () => {
      const runtime = new Runtime();
      await runtime.start();
      return new SourceParser(runtime);
    })());
  }

  parse(source: string, language: Language): Parse {
    const { text, scripts, dialect, code, terminated } = prepare(source, language);
    const { reader, tokenizer, outliner } = this.load(dialect);
    this.withTree(terminated, dialect, (tree) => reader.read(tree, this.tree));

    this.tree.text = code;

    const tokenized = tokenizer.run(code);
    const outline = outliner.run();
    const { comments, errorCost } = this.tree;
    silence(
      text,
      scripts ? [...comments, ...scripts.comments].sort((a, b) => a.start - b.start) : comments,
      tokenized.tokens,
      outline.lists,
    );
    return { file: new TokenFile(packTokenFile(text, tokenized.tokens, outline)), errorCost };
  }

  /** The whole syntax tree, which only edits need. */
  parseTree(source: string, language: Language): TreeData {
    const { dialect, terminated } = prepare(source, language);
    const { reader, grammar, types } = this.load(dialect);
    const errors = this.withTree(terminated, dialect, (tree) => {
      reader.read(tree, this.tree);
      return findErrors(tree);
    });
    const fieldNames = Array.from(grammar.fields, (name) => name ?? '');
    return { languageId: dialect.id, labels: types.labels, fieldNames, nodes: copyNodes(this.tree), errors };
  }

  withTree<Result>(text: string, language: Language, use: (tree: Tree) => Result): Result {
    const used = this.runtime.withTree(text, this.load(language).grammar, (tree) => [use(tree)]);
    if (!used) throw new StallError('it got stuck on a syntax error');
    return used[0];
  }

  /** Synchronous, so that two loads cannot race. */
  load(language: Language): LoadedGrammar {
    let loaded = this.grammars.get(language.id);
    if (!loaded) {
      const binary = fs.readFileSync(assetPath('grammars', path.basename(language.grammar ?? '')));
      const grammar = Grammar.loadSync(compile(binary));
      const types = new NodeTypes(grammar, language.comments ?? []);
      const reader = new TreeReader(this.runtime.memory, grammar, types);
      const tokenizer = new Tokenizer(language, types, this.tree);
      loaded = { grammar, types, reader, tokenizer, outliner: new Outliner(tokenizer, language, types) };
      this.grammars.set(language.id, loaded);
    }
    return loaded;
  }
}

/** The code in a source text, at the same offsets, and the language that it is in. */
function prepare(source: string, language: Language) {
  // Most grammars do not end a line at a lone CR.
  const text = source.includes('\r') ? source.replace(/\r(?!\n)/g, '\n') : source;
  const scripts = language.grammar ? undefined : extractScripts(text);
  const dialect = scripts ? requireLanguage(scripts.languageId) : dialectOf(text, language);
  const code = scripts?.text ?? text;
  // Some scanners never return if the text ends before its last line does.
  return { text, scripts, dialect, code, terminated: code.endsWith('\n') ? code : `${code}\n` };
}
