import type { Hover, Position } from 'vscode-languageserver';
import { decode, formatInstruction } from '../../core/asm/instruction';
import { explainDosMessage } from '../../core/basic/analysis/dos-explain';
import { findDosMessages } from '../../core/basic/analysis/dos-messages';
import { findDriveCode, type DriveCode } from '../../core/basic/analysis/drive-code';
import { placeOf, textAt, type Source } from '../../core/basic/analysis/source';
import { identityOf } from '../../core/basic/analysis/words';
import { nameText } from '../../core/basic/parser/scanner';
import { hex } from '../../core/bytes';
import { DRIVE_NAMES } from '../../core/workbench/addresses';
import { escaped, fenced, markdown } from '../language';
import { helpFor } from './keyword-help';
import { covers, rangeOf, targetAt, type Target } from './places';

/** How many instructions to show on each side of the one under the cursor. */
const CONTEXT = 8;

function disassembly({ address, bytes }: DriveCode, chosen: number): string {
  const origin = address ?? 0;
  const rows: { text: string; marked: boolean }[] = [];
  for (let offset = 0; offset < bytes.length;) {
    const found = decode((at) => bytes[(at - origin) & 0xffff]?.byte ?? 0, (origin + offset) & 0xffff);
    const own = found.bytes.slice(0, bytes.length - offset);
    const text = own.length < found.bytes.length ? '...' : formatInstruction(found);
    const name =
      found.opcode.size > 1 && found.opcode.mode !== 'imm' && address !== undefined
        ? DRIVE_NAMES.nameOf(found.operand)
        : undefined;
    const marked = chosen >= offset && chosen < offset + own.length;
    const start = `${marked ? '>' : ' '} ${hex(found.address, 4)}  ${own
      .map((byte) => hex(byte))
      .join(' ')
      .padEnd(10)}`;
    rows.push({ text: start + (name ? `${text.padEnd(14)}; ${name}` : text), marked });
    offset += own.length;
  }
  const at = rows.findIndex(({ marked }) => marked);
  return fenced(
    rows
      .slice(Math.max(0, at - CONTEXT), at + CONTEXT + 1)
      .map(({ text }) => text)
      .join('\n'),
  );
}

function aboutWord(source: Source, { word }: Target): (string | undefined)[] {
  if (!word) return [];
  if (word.kind === 'jump') {
    const line = source.numbered.get(word.number);
    return [line && fenced(source.rows[line.row].trim(), 'halftrack-basic')];
  }
  const help = helpFor(word.kind === 'keyword' ? word.text : nameText(word.name).toLowerCase());
  if (help) return [fenced(help.usage), escaped(help.meaning)];
  if (word.kind === 'keyword') return [];
  const uses = source.uses.get(identityOf(word)) ?? [];
  const spellings = new Set(uses.map((use) => textAt(source, placeOf(use.line, use.word)).toLowerCase()));
  const set = [...new Set(uses.flatMap(({ sets, line }) => (sets ? line.number : [])))];
  return [
    escaped(`${word.array ? 'Array' : 'Variable'} ${[...spellings].join(', also written ')}: ${word.name.type}.`),
    set.length > 0 ? `Set in line ${set.slice(0, 12).join(', ')}.` : 'Never set.',
  ];
}

export function hover(source: Source, position: Position): Hover | undefined {
  for (const code of findDriveCode(source)) {
    const index = code.bytes.findIndex((byte) => covers(byte.line, byte, position));
    if (index >= 0)
      return markdown(
        ['Drive code, sent by `M-W`:', disassembly(code, index)],
        rangeOf(placeOf(code.bytes[index].line, code.bytes[index])),
      );
  }
  const target = targetAt(source, position, false);
  const onWord = target?.word && covers(target.line, target.word, position) ? aboutWord(source, target) : [];
  const message = findDosMessages(source).find((each) => covers(each.line, each, position));
  if (!message) return target && markdown(onWord, rangeOf(target.place));
  const { command, details } = explainDosMessage(message);
  return markdown([
    command && fenced(command.usage),
    command && escaped(command.meaning),
    escaped(details.join(' ')),
    ...onWord,
  ]);
}
