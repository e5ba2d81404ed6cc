// The DOS and the KERNAL that the build assembles from firmware/. Each part is unpacked when it is first asked for.
import type { DebugInfo } from '../../asm/debug-info';
import { DOS, KERNAL } from './built-in.generated';
import { unpackBytes, unpackJson } from './packed';
import type { RomLabel } from './types';

/** A ROM's source, with paths from firmware/. Its spans have no bytes. */
export interface FirmwareSource extends DebugInfo {
  readonly texts: Readonly<Record<string, string>>;
}

export interface PackedFirmware {
  readonly code: string;
  readonly labels: string;
  readonly source: string;
  /** The addresses that its source marks as `+public`. */
  readonly entries: readonly number[];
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

  source(): FirmwareSource {
    return unpackJson(this.packed.source);
  }
}

export const builtInDos = /* @__PURE__ */ new Firmware(DOS);
export const builtInKernal = /* @__PURE__ */ new Firmware(KERNAL);
