// What the parser makes of a statement: operations for a stack machine, in the order in which the C64 would carry them
// out. A mistake becomes a `fail` in its place, so that whatever precedes it still happens.
import type { ErrorName } from '../errors';
import type { Name } from './scanner';

export type Arithmetic = '+' | '-' | '*' | '/' | '^' | 'and' | 'or';

/** Each function's arguments and result: `n` is a number, `s` a string and `x` either. A capital may be left out. */
export const FUNCTIONS = {
  sgn: 'n>n',
  int: 'n>n',
  abs: 'n>n',
  usr: 'x>n',
  fre: 'x>n',
  pos: 'x>n',
  sqr: 'n>n',
  rnd: 'n>n',
  log: 'n>n',
  exp: 'n>n',
  cos: 'n>n',
  sin: 'n>n',
  tan: 'n>n',
  atn: 'n>n',
  peek: 'n>n',
  len: 's>n',
  str$: 'n>s',
  val: 's>n',
  asc: 's>n',
  chr$: 'n>s',
  left$: 'sn>s',
  right$: 'sn>s',
  mid$: 'snN>s',
} as const;
export type FunctionName = keyof typeof FUNCTIONS;

export const DISK_COMMANDS = [
  'directory',
  'dsave',
  'dload',
  'header',
  'scratch',
  'collect',
  'copy',
  'rename',
  'backup',
] as const;
export type DiskCommand = (typeof DISK_COMMANDS)[number];
export type DiskArgument = 'name' | 'drive' | 'toName' | 'toDrive' | 'unit' | 'id';

/** Bits of a comparison: it is true if one of them describes the left operand. */
export const RELATIONS = { '>': 1, '=': 2, '<': 4 } as const;

export type ExpressionAction =
  | { op: 'number'; value: number }
  | { op: 'string'; text: string }
  /** Pushes the value, or for `locate` the address, of a variable. Its subscripts are on the stack. */
  | { op: 'variable' | 'locate'; name: Name; subscripts: number }
  | { op: 'arithmetic'; operator: Arithmetic }
  | { op: 'compare'; relations: number }
  | { op: 'concatenate' | 'negate' | 'not' }
  | { op: 'function'; name: FunctionName; count: number }
  | { op: 'fn'; name: Name }
  | { op: 'fail'; error: ErrorName; reason: string };

export type DataAction =
  | { op: 'assign' | 'read' | 'inputField' | 'get'; name: Name }
  | { op: 'dim'; name: Name; subscripts: number }
  /** `body` is for analysis. A call reads the body from memory again, from `bodyAt`. */
  | { op: 'def'; name: Name; parameter: Name; bodyAt: number; body: readonly Op[] }
  | { op: 'input'; prompt?: string }
  | { op: 'endInput' | 'restore' | 'programOnly' };

export type ControlAction =
  | { op: 'goto' | 'gosub'; line: number }
  | { op: 'on'; lines: readonly number[]; gosub: boolean }
  | { op: 'run'; line?: number }
  | { op: 'for'; name: Name }
  | { op: 'next'; named: boolean }
  | { op: 'if' | 'return' | 'end' | 'stop' | 'cont' | 'clr' | 'new' | 'poke' | 'sys' | 'wait' }
  | { op: 'list'; from: number; to: number };

export type FileAction =
  | { op: 'print' | 'comma' | 'tab' | 'spc' | 'newline' | 'outputTo' | 'inputFrom' | 'release' }
  | { op: 'open' | 'close' | 'load' | 'save' | 'verify'; count: number };

export interface DiskAction {
  op: 'disk';
  command: DiskCommand;
  arguments: readonly DiskArgument[];
}

export type Action = ExpressionAction | DataAction | ControlAction | FileAction | DiskAction;

/** An action, and the bytes of the line that it stands for. */
export type Op = Readonly<Action> & { readonly start: number; readonly end: number };

export interface Statement {
  readonly code: readonly Op[];
  readonly start: number;
  /** Where the next statement's colon or the line's zero should be. After a THEN, where the next statement starts. */
  readonly end: number;
  /** Whether it is an IF that goes on with a statement. */
  readonly conditional: boolean;
}
