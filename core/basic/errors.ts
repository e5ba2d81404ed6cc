/** BASIC's error messages. The number of each, counted from 1, is what the KERNAL returns and error handlers receive. */
export const ERRORS = [
  'TOO MANY FILES',
  'FILE OPEN',
  'FILE NOT OPEN',
  'FILE NOT FOUND',
  'DEVICE NOT PRESENT',
  'NOT INPUT FILE',
  'NOT OUTPUT FILE',
  'MISSING FILE NAME',
  'ILLEGAL DEVICE NUMBER',
  'NEXT WITHOUT FOR',
  'SYNTAX',
  'RETURN WITHOUT GOSUB',
  'OUT OF DATA',
  'ILLEGAL QUANTITY',
  'OVERFLOW',
  'OUT OF MEMORY',
  "UNDEF'D STATEMENT",
  'BAD SUBSCRIPT',
  "REDIM'D ARRAY",
  'DIVISION BY ZERO',
  'ILLEGAL DIRECT',
  'TYPE MISMATCH',
  'STRING TOO LONG',
  'FILE DATA',
  'FORMULA TOO COMPLEX',
  "CAN'T CONTINUE",
  "UNDEF'D FUNCTION",
  'VERIFY',
  'LOAD',
  'BREAK',
] as const;

export type ErrorName = (typeof ERRORS)[number];

/** An error of the BASIC program, thrown to the parser or interpreter that reports it. It never leaves them. */
export class BasicError {
  constructor(readonly error: ErrorName) {}
}

export function raise(error: ErrorName): never {
  throw new BasicError(error);
}
