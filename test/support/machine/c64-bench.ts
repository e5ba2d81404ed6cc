// A bare C64 whose chips a test reads and writes in place of the processor.
import { Bus } from '../../../core/machine/bus/bus';
import { bareC64 } from './bare';

/** Each access takes a cycle. `set` takes address and value in turns. */
export function bench(...first: number[]) {
  const bus = new Bus();
  const c64 = bareC64('pal', bus);
  const { cpu } = c64;
  const set = (...pairs: number[]) => pairs.forEach((value, at) => at % 2 && cpu.write(pairs[at - 1], value));
  set(...first);
  return {
    bus,
    c64,
    cpu,
    set,
    get: (address: number) => cpu.read(address),
    peek: (address: number) => c64.peek(address),
  };
}
/** The writes that make timer A interrupt once. */
export const timer = (cia: number, cycles: number) => [cia + 4, cycles, cia + 5, 0, cia + 13, 0x81, cia + 14, 0x19];
