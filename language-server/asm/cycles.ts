// Cycle counts at the ends of lines.
import type { InlayHint, Range } from 'vscode-languageserver';
import type { DebugSpan } from '../../core/asm/debug-info';
import { instructionOnLine } from '../../core/asm/foreign';
import { decode } from '../../core/asm/instruction';
import type { AsmDocument } from './document';

interface Cost {
  readonly least: number;
  readonly most: number;
  readonly isBranch: boolean;
  /** Why it may take a cycle more. */
  readonly crossing?: string;
}

function costOf({ bytes = new Uint8Array(), address }: DebugSpan): Cost {
  const { opcode, operand } = decode((at) => bytes[(at - address) & 0xffff] ?? 0, address);
  const { cycles, mode, pagePenalty } = opcode;
  if (mode === 'rel') {
    const crosses = operand >> 8 !== (address + 2) >> 8;
    return {
      least: 2,
      most: crosses ? 4 : 3,
      isBranch: true,
      crossing: crosses ? 'The branch crosses a page.' : undefined,
    };
  }
  if (!pagePenalty || (mode !== 'izy' && (operand & 0xff) === 0))
    return { least: cycles, most: cycles, isBranch: false };
  const when =
    mode === 'izy'
      ? 'if adding Y crosses a page'
      : `if ${mode === 'abx' ? 'X' : 'Y'} is ${256 - (operand & 0xff)} or more, which crosses a page`;
  return { least: cycles, most: cycles + 1, isBranch: false, crossing: `One more ${when}.` };
}

function hint(document: AsmDocument, line: number, least: number, most: number, why = '', note = ''): InlayHint {
  const character = /^(?:(?!\/\/)[^";']|"[^"]*"|'[^']*')*/.exec(document.rows[line] ?? '')?.[0].trimEnd().length ?? 0;
  const label = `${least}${most > least ? `-${most}` : ''} cy${note}`;
  return { position: { line, character }, label, paddingLeft: true, tooltip: `Cycles. ${why}`.trim() };
}

/** For another assembler's source, where no addresses are known. */
function hintsFromText(document: AsmDocument, { start, end }: Range): InlayHint[] {
  return document.rows.slice(start.line, end.line + 1).flatMap((row, index) => {
    const { opcodes, operand } = instructionOnLine(row, document.constants) ?? {};
    if (!opcodes) return [];
    const isAligned = operand !== undefined && (operand & 0xff) === 0;
    const most = opcodes.map(({ cycles, mode, pagePenalty }) =>
      mode === 'rel' || (pagePenalty && (mode === 'izy' || !isAligned)) ? cycles + 1 : cycles,
    );
    const why =
      opcodes[0].mode === 'rel'
        ? 'One more if the branch crosses a page.'
        : opcodes.length > 1
          ? 'The fewest if the address is in the zero page.'
          : '';
    return hint(document, start.line + index, opcodes[0].cycles, Math.max(...most), why);
  });
}

export function cycleHints(document: AsmDocument, { start, end }: Range): InlayHint[] {
  if (!document.assembly) return hintsFromText(document, { start, end });
  return [...document.spansByLine].flatMap(([line, spans]): InlayHint[] => {
    const code = spans.filter(({ isCode }) => isCode);
    if (line - 1 < start.line || line - 1 > end.line || code.length === 0) return [];
    // A line in a loop or a macro is made many times. Its first making speaks for the cycles, and all for crossings.
    const made = document.statementsOn(line, code).map(costOf);
    const sum = (key: 'least' | 'most'): number => made.reduce((total, cost) => total + cost[key], 0);
    const crossing = code.map(costOf).filter((cost) => cost.crossing);
    const crosses = crossing.some(({ isBranch }) => isBranch);
    return [
      hint(document, line - 1, sum('least'), sum('most'), crossing.at(0)?.crossing, crosses ? ', page crossed' : ''),
    ];
  });
}
