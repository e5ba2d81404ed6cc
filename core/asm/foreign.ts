// What can be told from a source without assembling it: whose it is, and which instructions its lines are.
import { splitLines } from '../text';
import { MNEMONICS } from './mnemonics';
import type { Mode, Opcode } from './opcodes';
import { directiveSpelled } from './syntax/directive-table';

/** Only so much of a source is looked at, and of each of its lines. */
const SAMPLE = 200_000;
const LONGEST_LINE = 300;

const FOREIGN = [
  // ca65, Kick Assembler and 64tass start their directives with a dot. In ACME that is a local label.
  /^(?:\S+:?)?\s*\.(?:segment(?:def|out)?|proc|byte?|word|dword|res|fill|macro|include|incbin|binary|org|pc|pseudopc|const|var|label|(?:im|ex)port(?:zp)?|global(?:zp)?|text|logical|setcpu|cpu|define|if(?:n?def)?|enum|struct|scope|namespace|for|repeat|encoding|enc)\s+(?![a-z]{3}(?:\s|$))[^=\s!+]/i,
  /^\s*\.end(?:proc|macro|m|if|scope|enum|struct|repeat)\s*$/i,
  /^\s*(?:#(?:import|importonce|define|if|include)\b|:?BasicUpstart|[\w.]*\s*:=|![a-z_]*:)/i,
  // DASM has neither a dot nor an exclamation mark.
  /^\S*\s+(?:d[csv]\.[bwl]|processor|seg\.u|r?org|equ|include|incbin|mac|ifn?const)\s+[^=\s!]/i,
  /^\s+(?:subroutine|endif|endm|rend|repend)\s*$/i,
];
const OTHER_LANGUAGE =
  /<\?(?:php|=)|^\S*\s+(?:move[aqm]?(?:\.[bwl])?\s+\S+,|(?:lea[sxyu]?|dbra|dbf|pshs|puls)\s+\S+,|mov[bwlq]?\s+[^,\s]+\s*,|ldr\s+[rxw]\d|ld\s+(?:a|hl|bc|de)\s*,)/i;
const OF_A_6502 =
  /^(?:\S*\s+)?(?:(?:ld|st)[axy]|cp[xy])\s+[^\s=]|^\s*\*\s*=|^\s*(?:\.\w+\s+)?[\w.]+\s*(?::?=|equ)\s*\$[\da-f]+\s*$/i;

/** A line without its comment and the insides of its strings. */
const codeOf = (row: string): string =>
  row
    .slice(0, LONGEST_LINE)
    .replace(/"[^"]*"/g, '""')
    .replace(/(?:;|\/\/).*/, '')
    .trimEnd();
const codeRows = (text: string): string[] => splitLines(text.slice(0, SAMPLE)).map(codeOf);

function isAcme(row: string): boolean {
  const word = /^(?:[\w.@+-]*:?\s*)!([a-z\d]+)(?![\w:])/i.exec(row)?.[1];
  return word !== undefined && !MNEMONICS.has(row.trim().slice(0, 3).toLowerCase()) && Boolean(directiveSpelled(word));
}

/** Undefined if nothing in the source tells, as when it holds only instructions. */
export function assemblerOf(text: string): 'acme' | 'other' | undefined {
  const rows = codeRows(text);
  const acme = rows.filter(isAcme).length;
  const other = rows.filter((row) => FOREIGN.some((sign) => sign.test(row))).length;
  return acme + other === 0 ? undefined : other > 3 * acme ? 'other' : 'acme';
}

/** Other processors and languages have files named .s, .asm and .inc too. */
export function is6502Source(text: string): boolean {
  const rows = codeRows(text);
  const own = rows.filter((row) => OF_A_6502.test(row) || isAcme(row) || /^\s*(?:rts|jsr\s+\S+)$/i.test(row));
  const others = rows.filter((row) => OTHER_LANGUAGE.test(row));
  const loads = rows.filter((row) => /\b(?:ld|st)[axy]\s+[#$(\w]/i.test(row));
  return own.length > 0 && !text.includes('<?php') && (others.length === 0 || loads.length > others.length);
}

function numberOf(text: string): number | undefined {
  return /^(?:\$[\da-f]+|%[01]+|\d+)$/i.test(text) ? Number(text.replace('$', '0x').replace('%', '0b')) : undefined;
}

/** The names that a source gives to plain numbers, in any assembler's way. */
export function constantsOf(text: string): Map<string, number> {
  return new Map(
    codeRows(text).flatMap((row): [string, number][] => {
      const [, name, written = ''] =
        /^\s*(?:\.(?:const|label|var|define)\s+)?(\w+):?\s*(?::?=|\s\.?equ\s)\s*(\S+)$/i.exec(row) ?? [];
      const value = numberOf(written);
      return value === undefined ? [] : [[name, value]];
    }),
  );
}

const FORMS: readonly [RegExp, readonly Mode[]][] = [
  [/^a?$/i, ['imp', 'acc']],
  [/^#(.*)$/, ['imm']],
  [/^\((.*),x\)$/i, ['izx']],
  [/^\(([^()]*)\),y$/i, ['izy']],
  [/^(.*),x$/i, ['zpx', 'abx']],
  [/^(.*),y$/i, ['zpy', 'aby']],
  [/^\((.*)\)$/, ['ind']],
  [/^(.*)$/, ['rel', 'zp', 'abs']],
];

export interface WrittenInstruction {
  /** Two, if the text does not tell whether the operand is in the zero page. */
  readonly opcodes: readonly Opcode[];
  /** Its value, if it is a plain number or one of the constants. */
  readonly operand?: number;
}

/** The instruction that a text starts with. `size` is its length in bytes, if that is known. */
export function writtenInstruction(
  text: string,
  constants?: ReadonlyMap<string, number>,
  size?: number,
): WrittenInstruction | undefined {
  const [, name = '', suffix, rest = ''] = /^([a-z]{3})(\.\w+)?(?:\s+|$|(?=[#(}]))([^}]*)/i.exec(codeOf(text)) ?? [];
  const { modes } = MNEMONICS.get(name.toLowerCase()) ?? {};
  // Kick Assembler may label an operand: lda value: #0.
  const written = rest.replace(/^\w+:(?=\s*[#$(])/, '').replace(/\s+/g, '');
  for (const [form, wanted] of FORMS) {
    const match = form.exec(written);
    const all = match ? wanted.flatMap((mode) => modes?.[mode] ?? []) : [];
    if (!match || all.length === 0) continue;
    const operand = numberOf(match[1] ?? '') ?? constants?.get(match[1]);
    const fitting = size ?? (all.length < 2 || operand === undefined || suffix ? undefined : operand < 256 ? 2 : 3);
    const opcodes = all.filter((opcode) => opcode.size === (fitting ?? opcode.size));
    return opcodes.length > 0 ? { opcodes, operand } : undefined;
  }
  return undefined;
}

/** The instruction of a whole line, which may have a label before it. */
export function instructionOnLine(row: string, constants: ReadonlyMap<string, number>): WrittenInstruction | undefined {
  return (
    writtenInstruction(row.trimStart(), constants) ??
    writtenInstruction(row.replace(/^(?:\s*[\w.@!]*:|[\w.@+-]+\s)\s*/, ''), constants)
  );
}
