// Lists of labels: VICE's `al C:0300 .name`, and the `name = $0300` of ACME, 64tass and Kick Assembler.
import type { DebugSymbol } from '../debug-info';

const VICE = /^\s*(?:al|add_label)\s+(?:\w{1,2}:)?\$?([\da-f]{1,8})\s+\.?(\S+)/i;
const ASSIGNMENT = /^\s*(?:\.label\s+|!addr\s+)?([\p{L}_.@][\p{L}\d_.@]*)\s*:?=\s*(\$[\da-f]{1,8}|\d{1,10})\b/iu;

export function readLabels(rows: readonly string[]): DebugSymbol[] {
  return rows.flatMap((row): DebugSymbol[] => {
    const vice = VICE.exec(row);
    if (vice) return [{ name: vice[2], value: parseInt(vice[1], 16), isLabel: true }];
    const [, name, value] = ASSIGNMENT.exec(row) ?? [];
    return name ? [{ name, value: Number(value.replace('$', '0x')), isLabel: value.startsWith('$') }] : [];
  });
}
