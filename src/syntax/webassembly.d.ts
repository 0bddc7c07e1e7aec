// What is used of the WebAssembly API. TypeScript declares it only together with the DOM.
declare namespace WebAssembly {
  interface Memory {
    readonly buffer: ArrayBuffer;
  }
  type Module = object;
  const Memory: new (pages: { initial: number; maximum: number }) => Memory;
  const Module: new (binary: Uint8Array) => Module;
}
