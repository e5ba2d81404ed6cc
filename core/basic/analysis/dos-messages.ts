// Finds what a program says to the drive: commands on channel 15, and the names of files.
import type { Statement } from '../parser/ops';
import { bytePieces, fold, knownVariables, numberOf, piecesOf, type Folded, type Known, type Piece } from './folding';
import type { Source, SourceLine } from './source';
import type { Span } from './words';

export interface DosMessage extends Span {
  readonly line: SourceLine;
  readonly statement: Statement;
  /** `open`, `load` and `save` give a file's name. */
  readonly kind: 'command' | 'open' | 'load' | 'save';
  readonly pieces: readonly Piece[];
  /** Whether PRINT# adds a RETURN. */
  readonly newline: boolean;
}

const COMMAND_CHANNEL = 15;
const FIRST_DRIVE = 8;
const WITH_NAME = new Set(['open', 'load', 'save', 'verify']);

/** Stands for a file: its number, or the variable that holds it. */
function fileKey(value: Folded): string | undefined {
  if (!('from' in value)) return undefined;
  return value.value?.toString() ?? (value.from.length === 1 ? `variable ${value.from[0]}` : undefined);
}

const mayBeDrive = (device?: Folded): boolean =>
  device !== undefined && (numberOf(device) ?? FIRST_DRIVE) >= FIRST_DRIVE;

function printed(
  line: SourceLine,
  statement: Statement,
  known: Known,
  isCommandFile: (file: Folded) => boolean,
): DosMessage[] {
  const pieces: Piece[] = [];
  let commandFile = false;
  let newline = false;
  let start = statement.end;
  fold(statement.code, known, (op, [value]) => {
    if (op.op === 'outputTo') [commandFile, start] = [isCommandFile(value), op.end];
    else if (op.op === 'print') pieces.push(...piecesOf(value), ...('from' in value ? bytePieces(' ', op) : []));
    else if (op.op === 'comma') pieces.push(...bytePieces(' '.repeat(10), op));
    else if (op.op === 'newline') newline = true;
    else if (op.op !== 'release') pieces.push({ kind: 'any', from: [], start: op.start, end: op.end });
  });
  return commandFile ? [{ line, statement, kind: 'command', pieces, newline, start, end: statement.end }] : [];
}

export function findDosMessages(source: Source, known = knownVariables(source)): DosMessage[] {
  const messages: DosMessage[] = [];
  const prints: [SourceLine, Statement][] = [];
  /** For each file, whether every OPEN of it is for the command channel. */
  const commandFiles = new Map<string | undefined, boolean>();
  for (const line of source.lines)
    for (const statement of line.statements) {
      const { code } = statement;
      if (code.some(({ op }) => op === 'outputTo') && code.at(-1)?.op === 'release') prints.push([line, statement]);
      if (!code.some(({ op }) => WITH_NAME.has(op))) continue;
      fold(code, known, ({ op }, values) => {
        if (!WITH_NAME.has(op)) return;
        const [name, device, secondary] =
          op === 'open' ? [values[3], values[1], numberOf(values[2])] : [values[0], values[1], 0];
        const command = mayBeDrive(device) && secondary !== undefined && (secondary & 15) === COMMAND_CHANNEL;
        if (op === 'open')
          commandFiles.set(fileKey(values[0]), command && commandFiles.get(fileKey(values[0])) !== false);
        if (!name || !mayBeDrive(device) || secondary === undefined) return;
        const kind = command
          ? 'command'
          : op === 'save' || (op === 'open' && secondary === 1)
            ? 'save'
            : secondary === 0
              ? 'load'
              : 'open';
        messages.push({
          line,
          statement,
          kind,
          pieces: piecesOf(name),
          newline: false,
          start: name.start,
          end: name.end,
        });
      });
    }
  commandFiles.delete(undefined);
  // File 15 is the command channel by custom, also when another part of the program opened it.
  const isCommandFile = (file: Folded): boolean =>
    commandFiles.get(fileKey(file)) ?? numberOf(file) === COMMAND_CHANNEL;
  return messages.concat(prints.flatMap(([line, statement]) => printed(line, statement, known, isCommandFile)));
}
