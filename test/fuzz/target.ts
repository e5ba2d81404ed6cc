/** A parser under test. `run` may return or throw HalftrackError; anything else it throws is a fault. */
export interface FuzzTarget {
  name: string;
  /** Sound inputs to mutate. */
  seeds(): Uint8Array[];
  run(input: Uint8Array): void;
  /** Pieces of the format's own syntax, which the mutator splices in. */
  words?: string[];
}
