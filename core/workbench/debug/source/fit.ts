// How well memory holds a line's code. One instruction proves little (any `rts` looks like any other), so the
// comparison spreads out over its neighbours until they stop agreeing.

export type Peek = (address: number) => number;

/** What a byte of a program says about whether the program is in memory. */
export enum Role {
  /** Data, or a byte that the program itself stores to: it may hold anything. */
  Free,
  Operand,
  Opcode,
}

/** Bytes that were assembled for consecutive addresses. */
export interface Stretch {
  readonly bytes: Uint8Array;
  readonly roles: Uint8Array;
  /** How many of its bytes are not free. */
  readonly evidence: number;
}

export interface Fit {
  /** Agreeing bytes, less a penalty for those that differ. */
  readonly score: number;
  /** Distance to the nearest byte that differs. */
  readonly clear: number;
}

const REACH = 256;
const GIVE_UP = 4;
const PROOF = 6;
const PROOF_DESPITE_OPERAND = 16;

function spread(stretch: Stretch, start: number, step: 1 | -1, base: number, peek: Peek): Fit {
  const { bytes, roles } = stretch;
  let score = 0;
  let best = 0;
  let clear = Infinity;
  for (let n = 0, i = start; n < REACH && i >= 0 && i < bytes.length && best - score < GIVE_UP; n++, i += step) {
    if (roles[i] === Role.Free) continue;
    if (peek((base + i) & 0xffff) === bytes[i]) best = Math.max(best, ++score);
    else {
      score -= roles[i] === Role.Opcode ? 2 : 1;
      clear = Math.min(clear, n + 1);
    }
  }
  return { score: best, clear };
}

/**
 * Whether memory at `address` holds the instruction at `offset` of a stretch. `moved` says that it was assembled for
 * another address, which takes more proof. A changed operand is forgiven amid plenty of unchanged code.
 */
export function fit(
  stretch: Stretch,
  offset: number,
  size: number,
  address: number,
  moved: boolean,
  peek: Peek,
): Fit | undefined {
  const base = address - offset;
  let own = 0;
  let patched = false;
  for (let i = offset; i < offset + size; i++) {
    if (stretch.roles[i] === Role.Free) continue;
    if (peek((base + i) & 0xffff) === stretch.bytes[i]) own++;
    else if (i === offset) return undefined;
    else patched = true;
  }
  const before = spread(stretch, offset - 1, -1, base, peek);
  const after = spread(stretch, offset + size, 1, base, peek);
  const score = own + before.score + after.score;
  const needed = patched ? PROOF_DESPITE_OPERAND : moved ? PROOF : Math.min(PROOF, stretch.evidence / 2);
  return score >= needed ? { score, clear: patched ? 0 : Math.min(before.clear, after.clear) } : undefined;
}
