export type { C64Roms } from '../../machine/c64/roms';
export type { Frame } from '../../machine/c64/vic/painter';
export type { Rules } from './breakpoints/breakpoint';
export { Debugger } from './debugger';
export type { Code, DriveWithCode, MachineOptions } from './setup';
export type { Profile } from './trace/profile';
export type { Timeline } from './trace/types';
export { toVcd } from './trace/vcd';
export type { Side, Stop, Thread } from './types';
