// The little of WebAssembly that the processor uses. TypeScript declares it only together with the DOM.

export interface WasmMemory {
  readonly buffer: ArrayBuffer;
}

export type WasmFunction = (...numbers: number[]) => number;

declare const WebAssembly: {
  Memory: new (pages: { initial: number; maximum: number }) => WasmMemory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Record<string, WasmFunction> };
};

/** Undefined if the engine has no WebAssembly, or refuses one more memory. */
export function allocate(pages: number): WasmMemory | undefined {
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch {
    return undefined;
  }
}

/** Undefined if a page's security policy forbids it. */
export function compile(bytes: Uint8Array): object | undefined {
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    return undefined;
  }
}

export function instantiate(module: object, host: object): Record<string, WasmFunction> {
  return new WebAssembly.Instance(module, { host }).exports;
}
