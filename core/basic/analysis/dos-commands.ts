// The 1541's commands, and the words of a file name.

export interface DosCommand {
  /** What to type. */
  readonly text: string;
  /** What the drive looks for at the start of a command. It ignores the rest of the word. */
  readonly pattern: RegExp;
  readonly usage: string;
  readonly meaning: string;
  /** The decimal numbers that follow it. */
  readonly numbers?: readonly ('channel' | 'drive' | 'track' | 'sector' | 'position')[];
}

const BLOCK = ['channel', 'drive', 'track', 'sector'] as const;

const numbered = (text: string, pattern: RegExp, numbers: DosCommand['numbers'], meaning: string): DosCommand => ({
  text,
  pattern,
  usage: `"${text}";${numbers?.join(';')}`,
  meaning,
  numbers,
});

const plain = (text: string, pattern: RegExp, usage: string, meaning: string): DosCommand => ({
  text,
  pattern,
  usage,
  meaning,
});

export const DOS_COMMANDS: readonly DosCommand[] = [
  plain('i0', /^I/, '"i0"', "INITIALIZE: reads the disk's BAM and ID anew."),
  plain(
    'v0',
    /^V/,
    '"v0"',
    'VALIDATE: rebuilds the BAM from the directory. Frees every block that is in no closed file.',
  ),
  plain('n0:', /^N/, '"n0:name,id"', 'NEW: formats the disk. Without an ID it only clears the directory and the BAM.'),
  plain('s0:', /^S/, '"s0:pattern"', 'SCRATCH: deletes the files that match.'),
  plain('r0:', /^R/, '"r0:new=old"', 'RENAME: gives a file a new name.'),
  plain('c0:', /^C/, '"c0:new=old1,old2"', 'COPY: copies a file, or joins up to four.'),
  plain(
    'p',
    /^P/,
    '"p"chr$(96+channel)chr$(low)chr$(high)chr$(byte)',
    'POSITION: goes to a record of a relative file.',
  ),
  numbered('u1', /^U[1A]/, BLOCK, "Reads a sector into the channel's buffer."),
  numbered('u2', /^U[2B]/, BLOCK, "Writes the channel's buffer to a sector."),
  numbered(
    'b-r',
    /^B[^-]*-R/,
    BLOCK,
    'BLOCK-READ: reads a sector whose first byte gives its length. U1 reads all of it.',
  ),
  numbered(
    'b-w',
    /^B[^-]*-W/,
    BLOCK,
    "BLOCK-WRITE: writes a sector, with the buffer's position in its first byte. U2 does not.",
  ),
  numbered('b-e', /^B[^-]*-E/, BLOCK, "BLOCK-EXECUTE: reads a sector into the channel's buffer and runs it."),
  numbered('b-p', /^B[^-]*-P/, ['channel', 'position'], "BUFFER-POINTER: sets the position in the channel's buffer."),
  numbered('b-a', /^B[^-]*-A/, BLOCK.slice(1), 'BLOCK-ALLOCATE: marks a sector as used in the BAM.'),
  numbered('b-f', /^B[^-]*-F/, BLOCK.slice(1), 'BLOCK-FREE: marks a sector as free in the BAM.'),
  plain(
    'm-r',
    /^M-R/,
    '"m-r"chr$(low)chr$(high)chr$(count)',
    "MEMORY-READ: offers the drive's memory on the command channel.",
  ),
  plain('m-w', /^M-W/, '"m-w"chr$(low)chr$(high)chr$(count)data', "MEMORY-WRITE: writes bytes to the drive's memory."),
  plain('m-e', /^M-E/, '"m-e"chr$(low)chr$(high)', "MEMORY-EXECUTE: calls a subroutine in the drive's memory."),
  ...[3, 4, 5, 6, 7, 8].map((number) =>
    plain(
      `u${number}`,
      new RegExp(`^U[${number}${'CDEFGH'[number - 3]}]`),
      `"u${number}"`,
      `Calls $050${((number - 3) * 3).toString(16).toUpperCase()} in the drive.`,
    ),
  ),
  plain('ui', /^U[9I]/, '"ui"', 'Restarts the DOS. "ui+" and "ui-" set the bus speed for a C64 or a VIC-20 instead.'),
  plain('uj', /^U[:J]/, '"uj"', 'Resets the drive.'),
  plain('u0', /^U[0@]/, '"u0"', 'Restores the table of user commands.'),
  plain('&', /^&/, '"&name"', 'Loads a utility file into the drive and runs it.'),
];

export const FILE_TYPES: Readonly<Record<string, string>> = { S: 'sequential', P: 'program', U: 'user', L: 'relative' };

export const FILE_MODES: Readonly<Record<string, string>> = {
  R: 'reading',
  W: 'writing',
  A: 'appending',
  M: 'reading, even if it was never closed',
};
