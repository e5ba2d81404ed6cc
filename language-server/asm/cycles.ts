// Cycle counts at the ends of lines.
import type { InlayHint, Range } from 'vscode-languageserver';
import type { DebugSpan } from '../../core/asm/debug-info';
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

export function cycleHints(document: AsmDocument, { start, end }: Range): InlayHint[] {
  return [...document.spansByLine].flatMap(([line, spans]): InlayHint[] => {
    const code = spans.filter(({ isCode }) => isCode);
    if (line - 1 < start.line || line - 1 > end.line || code.length === 0) return [];
    // A line in a loop or a macro is made many times. Its first making speaks for the cycles, and all for crossings.
    const made = document.statementsOn(line, code).map(costOf);
    const sum = (key: 'least' | 'most'): number => made.reduce((total, cost) => total + cost[key], 0);
    const crossing = code.map(costOf).filter((cost) => cost.crossing);
    const crosses = crossing.some(({ isBranch }) => isBranch);
    const label = `${sum('least')}${sum('most') > sum('least') ? `-${sum('most')}` : ''} cy${crosses ? ', page crossed' : ''}`;
    const character = /^(?:[^";']|"[^"]*"|'[^']*')*/.exec(document.rows[line - 1] ?? '')?.[0].trimEnd().length ?? 0;
    return [
      {
        position: { line: line - 1, character },
        label,
        paddingLeft: true,
        tooltip: `Cycles. ${crossing.at(0)?.crossing ?? ''}`.trim(),
      },
    ];
  });
}
