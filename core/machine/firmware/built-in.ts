// The DOS, the KERNAL and BASIC that the build assembles from firmware/. Each part is unpacked when it is first asked for.
import type { DebugInfo } from '../../asm/debug-info';
import { BASIC, DOS, DOS_SOURCE, KERNAL, KERNAL_SOURCE } from './built-in.generated';
import { unpackBytes, unpackJson } from './packed';
import type { RomLabel } from './types';

/** A ROM's source, with paths from firmware/. Its spans have no bytes. */
export interface FirmwareSource extends DebugInfo {
  readonly texts: Readonly<Record<string, string>>;
}

export interface PackedFirmware {
  readonly code: string;
  readonly labels: string;
  /** The addresses that its source marks as `+public`. */
  readonly entries: readonly number[];
  /** Where it has a `jmp (vector)`. */
  readonly indirectJumps: readonly number[];
  /** The bytes that it marks as a `+table`, which are the same as Commodore's. */
  readonly tables: readonly (readonly [start: number, size: number])[];
}

export class Firmware {
  private unpacked: { bytes?: Uint8Array; labels?: RomLabel[] } = {};

  constructor(private readonly packed: PackedFirmware) {}

  /** Callers share these, so they must not change them. */
  get bytes(): Uint8Array {
    return (this.unpacked.bytes ??= unpackBytes(this.packed.code));
  }

  /** In address order. */
  get labels(): readonly RomLabel[] {
    return (this.unpacked.labels ??= unpackJson<RomLabel[]>(this.packed.labels));
  }

  get entries(): readonly number[] {
    return this.packed.entries;
  }

  get indirectJumps(): readonly number[] {
    return this.packed.indirectJumps;
  }

  get tables(): PackedFirmware['tables'] {
    return this.packed.tables;
  }

  mayRead(address: number): boolean {
    return this.tables.some(([start, size]) => address >= start && address < start + size);
  }

  addressOf(label: string): number {
    const found = this.labels.find(({ name }) => name === label);
    if (!found) throw new Error(`The firmware has no label ${label}.`);
    return found.address;
  }
}

export const builtInDos = /* @__PURE__ */ new Firmware(DOS);
export const builtInKernal = /* @__PURE__ */ new Firmware(KERNAL);
export const builtInBasic = /* @__PURE__ */ new Firmware(BASIC);

/** Of the DOS or the KERNAL. The sources are most of the firmware's size. Kept apart, they are left out of a bundle that does not show them. */
export function sourceOf(firmware: Firmware): FirmwareSource {
  return unpackJson(firmware === builtInDos ? DOS_SOURCE : KERNAL_SOURCE);
}
