/** Starts tree-sitter on this thread, with two of its parts replaced. */
import fs from 'node:fs';
import { type Language as Grammar, Parser, type Tree } from 'web-tree-sitter';
import { assetPath } from './assets';
import { compile } from './compilation';
import { stallDetector } from './stall';

/** In pages of 64 KB: what web-tree-sitter asks for. */
const MEMORY_PAGES = { initial: 512, maximum: 32768 };
/** How many UTF-16 units fit in web-tree-sitter's input buffer, before a terminator. */
const INPUT_UNITS = 5 * 1024 - 1;
/** More than the state of any scanner that asks for none. */
const SMALLEST_ALLOCATION = 16;

type Calloc = (count: number, size: number) => number;

export class Runtime {
  readonly memory = new WebAssembly.Memory(MEMORY_PAGES);
  private parser: Parser | undefined;
  private text = '';
  private heap = Buffer.from(this.memory.buffer);

  async start(): Promise<void> {
    await Parser.init({
      wasmMemory: this.memory,
      // An abort is thrown as well as printed, and the command line's output must stay clean.
      printErr: () => undefined,
      instantiateWasm: (imports: WebAssembly.Imports, receive: (instance: object, module: object) => void) => {
        imports.env.tree_sitter_parse_callback = this.feed;
        const module = compile(fs.readFileSync(assetPath('grammars', 'web-tree-sitter.wasm')));
        const instance = new WebAssembly.Instance(module, imports);
        // Grammars import from the same table.
        imports.env.calloc = withSmallestSize(instance.exports.calloc as Calloc);
        receive(instance, module);
      },
    });
  }

  /** Nothing if the parser got stuck. A tree lives in WebAssembly memory, where nothing collects it. */
  withTree<Result>(text: string, grammar: Grammar, use: (tree: Tree) => Result): Result | undefined {
    const parser = (this.parser ??= new Parser());
    this.text = text;
    const tree = parser.setLanguage(grammar).parse(text, null, { progressCallback: stallDetector(text.length) });
    if (!tree) {
      parser.reset();
      return undefined;
    }
    try {
      return use(tree);
    } finally {
      tree.delete();
    }
  }

  /** Hands the lexer its next piece of text. The original copies unit by unit, and some scanners ask often. */
  private readonly feed = (buffer: number, offset: number, _row: number, _column: number, lengthAddress: number) => {
    // Memory that has grown has a new buffer, and the old one is empty.
    if (this.heap.length === 0) this.heap = Buffer.from(this.memory.buffer);
    const bytes = this.heap.write(this.text.slice(offset, offset + INPUT_UNITS), buffer >>> 0, 'utf16le');
    this.heap.writeInt32LE(bytes / 2, lengthAddress >>> 0);
  };
}

/**
 * Swift's scanner asks for no bytes at all to keep its state in. What an earlier parse left at that address would then
 * decide whether `#` ends a raw string.
 */
function withSmallestSize(calloc: Calloc): Calloc {
  return (count, size) => (count * size === 0 ? calloc(1, SMALLEST_ALLOCATION) : calloc(count, size));
}
