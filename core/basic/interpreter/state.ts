// Everything the interpreter knows that is not in the C64's memory. It is plain data, and code is never changed once
// made, so a copy of the lists is a snapshot.
import type { ErrorName } from '../errors';
import type { Op } from '../parser/ops';
import type { Name } from '../parser/scanner';
import type { Value } from './variables';

export interface Registers {
  a: number;
  x: number;
  y: number;
  p: number;
}

/** What the interpreter needs from the 6502 before it can go on. */
export type Request =
  /** Call a subroutine with `state.registers`, and put its registers there when it returns. */
  | { readonly kind: 'call'; readonly address: number }
  /** Hand over for good. Machine code may come back through one of BASIC's entry points. */
  | { readonly kind: 'jump'; readonly address: number }
  /** Return, with `state.registers`, to the machine code that called one of those. */
  | { readonly kind: 'return' }
  /** Let `state.cycles` pass. For `statement`, one is about to start; for `ready`, a command is awaited. */
  | { readonly kind: 'wait' | 'statement' | 'ready' };

/** The number that `report` takes for a STOP. */
export const STOPPED = -1;

export type CycleTask =
  /** Raises the KERNAL's error, if its last routine set the carry flag. */
  | { op: 'checkCarry' }
  | { op: 'nextStatement' | 'execute' | 'mainLoop' | 'command' | 'takeCommand' }
  /** Reports error `number`, or for a number above 127 just goes to READY. */
  | { op: 'report'; number: number };

export type ExpressionTask =
  { op: 'push'; value: Value } | { op: 'usrResult' } | { op: 'restoreParameter'; address: number; value: number };

export type DataTask = { op: 'readLine' | 'takeCharacter' | 'inputLine' } | { op: 'takeField' | 'takeKey'; name: Name };

export type ControlTask =
  | { op: 'sysResult' }
  | { op: 'poll'; address: number; mask: number; invert: number }
  | { op: 'listLine'; address: number; to: number };

export type FileTask = { op: 'loaded' | 'verified' };

export type DiskTask =
  { op: 'checkPresent' | 'receive' | 'takeByte' | 'printDirectory' } | { op: 'keepStatus'; st: number };

export type EntryTask = { op: 'result'; form: 'number' | 'byte' | 'address' | 'value' };

/** A step that the interpreter sets itself, beside those that the parser makes. */
export type Task = CycleTask | ExpressionTask | DataTask | ControlTask | FileTask | DiskTask | EntryTask;
export type Step =
  Op | Readonly<Task> | { readonly op: 'request'; readonly request: Request; readonly registers?: Partial<Registers> };

export interface Frame {
  readonly code: readonly Step[];
  index: number;
}

/** A place in the program to come back to. */
export interface Place {
  readonly line: number;
  readonly text: number;
}

export type Block =
  | (Place & { readonly kind: 'gosub' })
  | (Place & { readonly kind: 'for'; readonly variable: number; readonly limit: number; readonly step: number });

/** How a run ended: with END or its last line, or with an error. STOP gives `BREAK`. */
export interface Ending {
  readonly error?: ErrorName;
  readonly line?: number;
}

export interface State {
  /** The steps still to do, the next ones last. */
  frames: Frame[];
  values: Value[];
  /** The open FOR loops and GOSUBs, innermost last. */
  blocks: Block[];
  registers: Registers;
  /** Time that BASIC's work would have taken, and that has not passed yet. */
  cycles: number;
  /** Where the statement in progress starts, and whether it is the first of its line. */
  statement: number;
  firstInLine: boolean;
  /** Whether the next statement follows a THEN, and so has no colon. */
  afterThen: boolean;
  /** Characters read so far, for a line of input or from the bus. */
  received: string;
  /** Whether the program last asked the keyboard for a line, or for a key and got none. */
  awaitingKeys: boolean;
  /** Commands that wait to be carried out in direct mode. */
  commands: readonly string[];
  /** DS$, until the bus is used again. */
  diskStatus?: string;
  /** Whether DS and DS$ are the program's own variables, once that is known. */
  ownsDiskStatus?: boolean;
  ending?: Ending;
}

export function newState(): State {
  return {
    frames: [],
    values: [],
    blocks: [],
    registers: { a: 0, x: 0, y: 0, p: 0 },
    cycles: 0,
    statement: 0,
    firstInLine: false,
    afterThen: false,
    received: '',
    awaitingKeys: false,
    commands: [],
  };
}

export function copyState(state: State): State {
  const { frames, values, blocks, registers } = state;
  return {
    ...state,
    frames: frames.map((frame) => ({ ...frame })),
    values: [...values],
    blocks: [...blocks],
    registers: { ...registers },
  };
}
