// What is known of code that has no source: which addresses in a drive have run, and the user's notes.
import { OPCODES } from '../../../asm/opcodes';
import { RAM_SIZE } from '../../../machine/drive/drive';
import type { ProbeSet } from '../probe-set';
import type { Processors } from '../processors';
import type { Side } from '../types';
import { ANCHOR_BYTES, anchorText, checkNote, placeNotes, type Note } from './notes';

export class CodeKnowledge {
  /** For each address of a drive's RAM, the opcode that last ran there, or -1. */
  private readonly opcodes = new Map<Side, Int16Array>();

  constructor(
    private readonly processors: Processors,
    public notes: readonly Note[] = [],
  ) {
    notes.forEach(checkNote);
    for (const { side, unit } of processors.all) if (unit) this.opcodes.set(side, new Int16Array(RAM_SIZE).fill(-1));
  }

  arm(probes: ProbeSet): void {
    for (const [side, opcodes] of this.opcodes) {
      const { peek } = this.processors.get(side);
      probes.onFirstVisit(side, RAM_SIZE, (address) => (opcodes[address] = peek(address)));
    }
  }

  /** The addresses at which the instruction that has run is still in memory. */
  executed(side: Side): number[] {
    const { peek } = this.processors.get(side);
    const opcodes = this.opcodes.get(side) ?? new Int16Array();
    return [...opcodes.keys()].filter((address) => opcodes[address] === peek(address));
  }

  /** The addresses that such instructions both write and read, which are the code's own variables. */
  variables(side: Side): Set<number> {
    const { peek } = this.processors.get(side);
    const [read, written] = [new Set<number>(), new Set<number>()];
    for (const address of this.executed(side)) {
      const { mode, access } = OPCODES[peek(address)];
      if (mode === 'zp' && access !== 'write') read.add(peek(address + 1));
      if (mode === 'zp' && access !== 'read') written.add(peek(address + 1));
    }
    return new Set([...read].filter((address) => written.has(address)));
  }

  placed(side: Side): Map<number, Note> {
    const processor = this.processors.get(side);
    const notes = this.notes.filter((note) => note.side === (processor.unit ? 'drive' : 'c64'));
    return notes.length > 0 ? placeNotes(notes, processor.read(0, processor.unit ? RAM_SIZE : 0x10000)) : new Map();
  }

  /** Replaces the note at an address. With neither a label nor a comment it removes it. */
  annotate(side: Side, address: number, isCode: boolean, { label, comment }: Pick<Note, 'label' | 'comment'>): void {
    const processor = this.processors.get(side);
    const anchor = isCode ? address : processor.cpu.pc;
    const place = { side: processor.unit ? 'drive' : 'c64', address, ...(anchor !== address && { anchor }) } as const;
    const note = checkNote({
      ...place,
      bytes: anchorText(processor.read(anchor, ANCHOR_BYTES)),
      label: label || undefined,
      comment: comment || undefined,
    });
    const old = this.placed(side).get(address);
    this.notes = [...this.notes.filter((each) => each !== old), ...(label || comment ? [note] : [])];
  }
}
