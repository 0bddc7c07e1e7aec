// What is used of the WebAssembly API. TypeScript declares it only together with the DOM.
declare namespace WebAssembly {
  interface Memory {
    readonly buffer: ArrayBuffer;
  }
  type Module = object;
  type Imports = Record<string, Record<string, unknown>>;
  const Instance: new (module: Module, imports: Imports) => { exports: Record<string, unknown> };
  const Memory: new (pages: { initial: number; maximum: number }) => Memory;
  const Module: new (binary: Uint8Array) => Module;
}
