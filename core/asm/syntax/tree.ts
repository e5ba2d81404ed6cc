// What the parser makes of a source file. Lines and columns count from 1.
import type { Mnemonic } from '../mnemonics';

/** Some text within one line. `endColumn` is just past it. */
export interface Range {
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
}

/** A mistake in the source. It is thrown to whatever reports it, and never leaves the assembler. */
export class Mistake {
  constructor(
    readonly message: string,
    readonly range?: Range,
  ) {}
}

export function fail(message: string, range?: Range): never {
  throw new Mistake(message, range);
}

/** `global`, `.local`, `@cheap`, and the anonymous labels `-` and `+`. */
export type Reach = 'global' | 'local' | 'cheap' | 'backward' | 'forward';

export interface Name extends Range {
  readonly kind: 'name';
  /** With its prefix. */
  readonly text: string;
  readonly reach: Reach;
}

/** The size in bytes that leading zeros or a `+1`, `+2` or `+3` ask of an operand; 0 for none. */
export type Width = number;

export type Expression =
  | Name
  | { readonly kind: 'integer'; readonly value: number | bigint; readonly width: Width }
  | { readonly kind: 'float'; readonly value: number }
  | { readonly kind: 'character'; readonly code: number }
  | { readonly kind: 'string'; readonly codes: readonly number[] }
  | { readonly kind: 'pc' }
  | { readonly kind: 'real'; readonly levels: number; readonly of?: Name }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression };

/** How an operand is written, which with its size decides the mode. */
export type Form = 'none' | 'immediate' | 'plain' | 'x' | 'y' | 'ind' | 'izx' | 'izy';

export interface Instruction extends Range {
  readonly kind: 'instruction';
  readonly mnemonic: Mnemonic;
  readonly form: Form;
  readonly width: Width;
  readonly operand?: Expression;
  /** The label that a lone `top` or `jam` is unless the CPU has undocumented opcodes. */
  readonly asLabel?: Name;
}

export interface FileName extends Range {
  readonly name: string;
  /** Written in angle brackets. */
  readonly inLibrary: boolean;
}

export interface Directive extends Range {
  readonly kind: 'directive';
  /** Its main spelling, without the `!`. Setting the program counter is `*`. */
  readonly name: string;
  readonly values: readonly (Expression | undefined)[];
  /** A keyword, or a zone's title. */
  readonly word?: string;
  readonly file?: FileName;
  readonly body?: Block;
}

export interface Block {
  readonly statements: readonly Statement[];
  readonly lastLine: number;
}

export interface Condition extends Range {
  readonly test: Expression;
  /** It asks whether the name in `test` is defined. */
  readonly ofDefinition: boolean;
  readonly negated: boolean;
}

export interface Argument {
  readonly value: Expression;
  readonly byReference: boolean;
}

export interface Parameter extends Argument {
  readonly value: Name;
}

export type Node<Kind extends string, Fields> = Range & { readonly kind: Kind } & Readonly<Fields>;
export type Label = Node<'label', { name: Name; width: Width; suspect: boolean }>;
export type Assignment = Node<'assignment', { name: Name; width: Width; value: Expression; variable: boolean }>;
export type If = Node<'if', { branches: readonly { condition?: Condition; body: Block }[] }>;
export type For = Node<
  'for',
  { name: Name; width: Width; iterates: boolean; values: readonly Expression[]; body: Block }
>;
export type Loop = Node<'loop', { before?: Condition; after?: Condition; body: Block }>;
export type Macro = Node<'macro', { name: Name; parameters: readonly Parameter[]; body: Block }>;
export type Call = Node<'call', { name: Name; args: readonly Argument[] }>;
/** What could not be parsed. As in ACME, it is an error only if assembly gets there. */
export type Unreadable = Node<'unreadable', { message: string }>;

export type Statement = Instruction | Directive | Label | Assignment | If | For | Loop | Macro | Call | Unreadable;

/** Macros of one name are told apart by the number and kind of their arguments. */
export function signatureOf(name: Name, args: readonly Argument[]): string {
  return `${name.text} ${args.map(({ byReference }) => (byReference ? '~' : '=')).join('')}`;
}
