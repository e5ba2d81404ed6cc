// The debug adapter's own requests and events, beyond the protocol's. docs/debugging.md lists them for other clients.
import type { Filled } from '../lab/loads';
import type { Strip } from '../lab/strip';
import type { RunReport } from '../lab/whole-run';
import type { DriveState } from './trace/drive-state';
import type { Beam } from './trace/picture';
import type { Profile } from './trace/profile';
import type { Timeline } from './trace/types';
import type { Side, Thread } from './types';

type None = Record<string, never>;
type Request<Arguments, Response = None> = { arguments: Arguments; response: Response };
/** Microseconds since power-on. */
type Window = { from: number; to: number } & Device;
/** A drive's number. The default is the first drive. */
type Device = { device?: number };

/** The disk in the drive. `image` and `original` are Base64, and `source` is its path or URI. */
export interface DiskContents {
  readonly device: number;
  readonly source?: string;
  readonly image: string;
  readonly original: string;
  readonly changed: boolean;
  /** What the drive has written that the image's format cannot hold. */
  readonly losses: readonly string[];
  /** The same disk as a G64, if there are losses. */
  readonly g64?: string;
  /** What is half done on it, in a sentence. Such a disk must not replace its original. */
  readonly unfinished?: string;
}

/** The printer's paper, as text and as rows of the cells that printer/paper.ts describes. */
export interface Paper {
  readonly text: string;
  readonly rows: readonly (readonly number[])[];
}

/** Its pictures are in Base64. */
export type RunStrip = Omit<Strip, 'pictures'> & { readonly pictures: readonly { time: number; png: string }[] };

export interface ScreenFrame {
  /** Base64. It is missing if the picture has not changed. */
  readonly png?: string;
  /** Only at a stop. */
  readonly beam?: Beam;
  /** While it runs: how many times real time, and whether it warps by itself for a load. */
  readonly speed?: number;
  readonly loading?: boolean;
}

export interface CustomRequests {
  'halftrack/driveState': Request<Device, DriveState & { running: boolean }>;
  'halftrack/timeline': Request<Window, Timeline>;
  'halftrack/vcd': Request<Window, { text: string }>;
  /** It may know only the start of the run so far. Then ask again. */
  'halftrack/strip': Request<Window, RunStrip>;
  /** With `memory` it takes longer, and has what each load filled. */
  'halftrack/report': Request<{ memory?: boolean }, RunReport>;
  /** What the load between these times filled, each stretch as a program file in Base64. */
  'halftrack/loaded': Request<Window, { ranges: (Filled & { prg: string })[] }>;
  /** `path` names a disassembly, whose side is meant. It answers with the notes' file, which it saves unless the client does. */
  'halftrack/annotate': Request<
    { path?: string; expression: string; label?: string; comment?: string },
    { path: string; text: string }
  >;
  'halftrack/goToCycle': Request<{ side: Side; cycle: number }>;
  /** Takes a memory reference, or an expression for an address. */
  'halftrack/goToLastWrite': Request<{ memoryReference?: string; expression?: string; frameId?: number }>;
  'halftrack/profile': Request<None, Profile & { report: string }>;
  'halftrack/uploadedCode': Request<Device, { text: string }>;
  'halftrack/screen': Request<None, { rows: string[] }>;
  /** The last whole frame, as a PNG in Base64. */
  'halftrack/screenshot': Request<None, { png: string }>;
  /** While someone watches, `frame` events come, and the machine keeps to real time unless it is to warp. */
  'halftrack/watchScreen': Request<{ watching: boolean; warp?: boolean }>;
  'halftrack/reset': Request<None>;
  /** Types text, presses one key by its name, or says which keys and joystick switches are held from now on. */
  'halftrack/keys': Request<{ text?: string; press?: string; held?: readonly string[] }>;
  /** With no `disk`, it ejects. `contents` is Base64, and stands for the file. */
  'halftrack/swapDisk': Request<{ disk?: string; contents?: string; writeProtect?: boolean } & Device>;
  'halftrack/disk': Request<{ format?: 'same' | 'g64' } & Device, DiskContents>;
  'halftrack/paper': Request<None, Paper>;
}

export interface CustomEvents {
  'halftrack/launched': {
    threads: readonly Thread[];
    sources: readonly string[];
    devices: readonly number[];
    printer: boolean;
    /** The session is one whose screen a user would want to see. */
    screen: boolean;
  };
  'halftrack/frame': ScreenFrame;
  /** The paper has changed. */
  'halftrack/printed': None;
  /** The session is ending, and this is all that was printed. */
  'halftrack/paperOut': Paper;
  /** The machine has moved or been changed. */
  'halftrack/changed': None;
  /** A disk that the drive has written to is leaving it, and it is for the client to keep that. */
  'halftrack/written': DiskContents & { keep: boolean };
}
