// Follows a program in the C64, and reports a JAM or a call that the built-in ROMs do not serve.
import { hexWord } from '../../bytes';
import { isInBasic } from '../../machine/c64/basic-host';
import type { C64 } from '../../machine/c64/c64';
import { explainUnserved, KERNAL_START } from '../../machine/c64/roms';
import { builtInKernal } from '../../machine/firmware/built-in';
import type { Fault } from './fault';
import type { Probes } from './probes';
import { RomBoundary } from './rom-boundary';

export class C64Watch {
  /** Not state: `machineChanged` finds it again from the program counter. */
  readonly #boundary?: RomBoundary;

  constructor(c64: C64, probes: Probes, fault: (fault: Fault) => void) {
    const { cpu, basic } = c64;
    const unserved = (): void => fault({ side: 'c64', kind: 'rom', text: explainUnserved(cpu.pc), fatal: true });
    cpu.hooks.jammed = () => {
      if (basic && c64.isRom(cpu.pc)) return unserved();
      const text = `The C64's processor has met a JAM at ${hexWord(cpu.pc)}.`;
      fault({ side: 'c64', kind: 'jam', text, fatal: true });
    };
    if (!basic) return;
    const entries = new Set(builtInKernal.entries);
    const boundary = (this.#boundary = new RomBoundary(probes, {
      romStart: KERNAL_START,
      hasRom: () => c64.isRom(KERNAL_START),
      crossed: (toRom, returning) => {
        if (toRom && !returning && !entries.has(cpu.pc) && !isInBasic(cpu.pc)) unserved();
      },
    }));
    c64.signals.banked.listen(() => boundary.find());
  }

  machineChanged(): void {
    this.#boundary?.find();
  }
}
