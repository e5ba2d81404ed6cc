// Finds the bytes that a program writes into the drive: in an M-W itself, or in DATA that is read into one.
import type { Statement } from '../parser/ops';
import { Scanner } from '../parser/scanner';
import { COLON, COMMA, DATA, QUOTE } from '../tokens';
import { explainDosMessage } from './dos-explain';
import { findDosMessages } from './dos-messages';
import { fold, knownVariables, numberOf, sourcesOf, type Folded, type Known } from './folding';
import type { Source, SourceLine } from './source';
import type { Span } from './words';

export interface CodeByte extends Span {
  readonly line: SourceLine;
  readonly byte: number;
}

export interface DriveCode {
  /** Where the first byte goes, if the text tells. */
  readonly address?: number;
  readonly bytes: readonly CodeByte[];
}

/** The items of a DATA statement; undefined for each that is not a byte. */
function dataItems(line: SourceLine, { start }: Statement): (CodeByte | undefined)[] {
  const scanner = new Scanner(line.bytes, start);
  if (scanner.take() !== DATA) return [];
  const items = [];
  do {
    const from = scanner.start();
    const text = (scanner.peek() === QUOTE ? `"${scanner.quoted()}` : '') + scanner.until(COMMA, COLON).trimEnd();
    const byte = /^\d+$/.test(text) ? Number(text) : 256;
    items.push(byte < 256 ? { line, byte, start: from, end: from + text.length } : undefined);
  } while (scanner.accept(','));
  return items;
}

function tripsOf(from: Folded | undefined, [to, step]: Folded[]): number {
  const [first, last, by] = [from, to, step].map(numberOf);
  return first === undefined || last === undefined || !by ? Infinity : Math.max(Math.floor((last - first) / by) + 1, 1);
}

interface Flows {
  /** For each variable, those that its values are made from. */
  readonly madeFrom: Map<number, Set<number>>;
  /** Each READ in the order of the text, with how often its loops run it. Infinity if the text does not tell. */
  readonly reads: { variable: number; count: number; looped: boolean }[];
}

function traceFlows({ lines }: Source, known: Known): Flows {
  const flows: Flows = { madeFrom: new Map(), reads: [] };
  const loops: number[] = [];
  let assigned: Folded | undefined;
  for (const { code } of lines.flatMap(({ statements }) => statements))
    fold(code, known, ({ op }, values) => {
      if (op === 'for') loops.push(tripsOf(assigned, values));
      else if (op === 'next') loops.pop();
      else if (op === 'read')
        flows.reads.push({
          variable: sourcesOf(values[0])[0],
          count: loops.reduce((all, trips) => all * trips, 1),
          looped: loops.length > 0,
        });
      else if (op === 'assign') {
        const [target] = sourcesOf(values[0]);
        flows.madeFrom.set(target, new Set([...(flows.madeFrom.get(target) ?? []), ...sourcesOf(values[1])]));
        assigned = values[1];
      }
    });
  return flows;
}

/** The bytes from `start` on, up to `count` or the first item that is not one. */
function runOfBytes(items: readonly (CodeByte | undefined)[], start: number, count: number): CodeByte[] {
  const bytes: CodeByte[] = [];
  for (let item = items[start]; item && bytes.length < count; item = items[start + bytes.length]) bytes.push(item);
  return bytes;
}

export function findDriveCode(source: Source): DriveCode[] {
  const known = knownVariables(source);
  // In a loop, the address of the first pass is the one wanted.
  const firstPass = new Map(
    findDosMessages(source, knownVariables(source, true)).map((message) => [message.statement, message]),
  );
  const found: DriveCode[] = [];
  const addressFedBy = new Map<number, number | undefined>();
  const { madeFrom, reads } = traceFlows(source, known);
  for (const message of findDosMessages(source, known)) {
    const { line, statement } = message;
    const { write } = explainDosMessage(message);
    if (!write) continue;
    const address = write.address ?? explainDosMessage(firstPass.get(statement) ?? message).write?.address;
    const bytes = runOfBytes(
      write.data.map(({ byte, start, end }) => (byte === undefined ? undefined : { line, byte, start, end })),
      0,
      Infinity,
    );
    if (bytes.length > 0) found.push({ address, bytes });
    const feeding = new Set(write.data.flatMap(({ from }) => from));
    for (const variable of feeding) for (const origin of madeFrom.get(variable) ?? []) feeding.add(origin);
    for (const variable of feeding) if (!addressFedBy.has(variable)) addressFedBy.set(variable, address);
  }

  const items = source.lines.flatMap((line) => line.statements.flatMap((statement) => dataItems(line, statement)));
  let next = 0;
  for (const { variable, count, looped } of reads) {
    const feeds = addressFedBy.has(variable);
    // A READ outside any FOR that feeds an M-W is taken to loop by GOTO.
    const bytes = runOfBytes(items, next, feeds && !looped ? Infinity : count);
    if (feeds && bytes.length > 0) found.push({ address: addressFedBy.get(variable), bytes });
    next += count === Infinity || (feeds && !looped) ? bytes.length + 1 : count;
  }
  return found;
}
