// Which source made which bytes. The built-in assembler and the readers of other tools' files all give this.

/** A line of a source file, counted from 1. */
export interface SourcePlace {
  readonly file: string;
  readonly line: number;
}

/** The bytes that one statement made. A line in a macro or a loop has one for each expansion. */
export interface DebugSpan extends SourcePlace {
  /** The address that it was assembled for. */
  readonly address: number;
  readonly size: number;
  /** Missing if the debug info does not say. */
  readonly bytes?: Uint8Array;
  /** Where the bytes lie once the program is loaded, if that is known and is not `address`. */
  readonly loadAddress?: number;
  /** Where the bytes lie in an output file, if the debug info says that instead. */
  readonly output?: { readonly file: string; readonly offset: number };
  /** An instruction, not data. Missing if the debug info does not say. */
  readonly isCode?: boolean;
  /** The macro calls that led here, innermost first. */
  readonly callers?: readonly SourcePlace[];
}

export interface DebugSymbol {
  readonly name: string;
  readonly value: number;
  /** It names a place in the program, not a constant. */
  readonly isLabel: boolean;
  /** Local to a zone, a macro or another label. Its name may repeat. */
  readonly isLocal?: boolean;
  readonly place?: SourcePlace;
}

export interface DebugInfo {
  /** In the order that they were assembled. */
  readonly spans: readonly DebugSpan[];
  readonly symbols: readonly DebugSymbol[];
}
