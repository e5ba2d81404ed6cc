import type { Hover, Position } from 'vscode-languageserver';
import { MNEMONICS, OPERAND_FORMS, type Mnemonic } from '../../core/asm/mnemonics';
import type { Mode } from '../../core/asm/opcodes';
import { directiveSpelled } from '../../core/asm/syntax/directive-table';
import { hexByte, hexWord } from '../../core/bytes';
import { RAM_SIZE, ROM_AREA, unmirrored } from '../../core/machine/drive/drive';
import { BUFFERS, BUS_VIA, DISK_VIA } from '../../core/machine/firmware/memory-map';
import { mayCall, mayRead } from '../../core/machine/firmware/dos-entry-points';
import { driveLabel } from '../../core/workbench/addresses';
import { formatNumber } from '../../core/workbench/debug/expression/evaluate';
import { escaped, fenced, markdown } from '../language';
import type { AsmDocument } from './document';
import { OPCODE_HELP } from './opcode-help';

const WORD = /\$[\da-f]+|0x[\da-f]+|%[01.#]+|!?[.@]?\w+/gi;

function aboutMnemonic({ name, modes, documented }: Mnemonic, used?: number): string[] {
  const { flags = '', meaning = '' } = OPCODE_HELP.get(name) ?? {};
  const rows = Object.entries(modes).map(([mode, { code, size, cycles, pagePenalty }]) => {
    const [before, after] = OPERAND_FORMS[mode as Mode];
    const operand = mode === 'rel' ? 'label' : size === 1 || mode === 'imp' ? '' : size === 2 ? '$nn' : '$nnnn';
    const time =
      mode === 'rel' ? '2, 3 if taken, 4 across a page' : `${cycles}${pagePenalty ? ', +1 across a page' : ''}`;
    const cells = [`\`${`${name} ${before}${operand}${after}`.trim()}\``, escaped(hexByte(code)), size, time];
    return `| ${cells.map((cell) => (code === used ? `**${cell}**` : cell)).join(' | ')} |`;
  });
  return [
    `**${name.toUpperCase()}**${documented ? '' : ' (undocumented)'}: ${escaped(meaning)}`,
    `Flags: ${[...flags].join(' ') || 'none'}`,
    ['| form | opcode | bytes | cycles |', '|---|---|---|---|', ...rows].join('\n'),
  ];
}

function aboutAddress(address: number): (string | undefined)[] {
  const label = driveLabel(address);
  const fields = [...BUS_VIA, ...DISK_VIA].find((each) => each.address === unmirrored(address))?.fields ?? [];
  const bits = fields.map(
    ({ shift, width, name, meaning }) =>
      `| ${shift}${width > 1 ? `-${shift + width - 1}` : ''} | ${name} | ${escaped(meaning)} |`,
  );
  const inBuffer = address >= BUFFERS && address < RAM_SIZE && `In a 1541: buffer ${(address - BUFFERS) >> 8}.`;
  const promised = mayCall(address) || mayRead(address);
  return [
    label ? escaped(`In a 1541, ${label.name}: ${label.description}`) : inBuffer || undefined,
    bits.length > 0 ? ['| bit | name | meaning |', '|---|---|---|', ...bits].join('\n') : undefined,
    label && address >= ROM_AREA
      ? promised
        ? 'The built-in DOS has it too.'
        : 'It needs the genuine ROM.'
      : undefined,
  ];
}

export function hover(document: AsmDocument, position: Position): Hover | undefined {
  const row = document.rows[position.line] ?? '';
  const found = [...row.matchAll(WORD)].find(
    ({ index, 0: text }) => position.character >= index && position.character < index + text.length,
  );
  if (!found || /^(?:[^";]|"[^"]*")*(?:;|\/\/)/.test(row.slice(0, found.index))) return undefined;
  const [word] = found;
  const range = {
    start: { line: position.line, character: found.index },
    end: { line: position.line, character: found.index + word.length },
  };
  const span = document.spansByLine.get(position.line + 1)?.at(0);
  const isAddress = (value: number): boolean =>
    Number.isInteger(value) &&
    value >= 0 &&
    value <= 0xffff &&
    !/#[^:;]*$/.test(row.slice(0, found.index)) &&
    !(span?.isCode && span.address >= RAM_SIZE && span.address < 0xc000);
  const constant = document.constants.get(word);
  if (constant !== undefined)
    return markdown(
      [escaped(formatNumber(constant, false)), ...(isAddress(constant) ? aboutAddress(constant) : [])],
      range,
    );
  const use = document.nameAt(position);
  if (use) {
    const definition = document.usesOf(use).find(({ defines }) => defines);
    const value = definition && document.valueOf(definition);
    const isPlace = value !== undefined && definition?.defines !== 'label' && isAddress(value);
    return markdown(
      [
        definition && fenced(document.definitionText(definition), 'halftrack-asm'),
        value === undefined ? undefined : escaped(formatNumber(value, definition?.defines === 'label')),
        ...(isPlace ? aboutAddress(value) : []),
      ],
      range,
    );
  }
  const mnemonic = MNEMONICS.get(word.toLowerCase());
  if (mnemonic) return markdown(aboutMnemonic(mnemonic, span?.bytes?.[0]), range);
  const directive = word.startsWith('!') ? directiveSpelled(word.slice(1)) : undefined;
  if (directive)
    return markdown([fenced(`!${directive.name} ${directive.usage}`), escaped(directive.description)], range);
  const value = word.startsWith('%')
    ? parseInt(word.slice(1).replaceAll('.', '0').replaceAll('#', '1'), 2)
    : Number(word.replace('$', '0x'));
  if (!Number.isSafeInteger(value)) return undefined;
  const isOperand = span?.isCode !== false && isAddress(value);
  return markdown(
    [
      escaped(`${hexWord(value)} = ${value} = %${value.toString(2).padStart(8, '0')}`),
      ...(isOperand ? aboutAddress(value) : []),
    ],
    range,
  );
}
