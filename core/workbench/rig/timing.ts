// When things happen after power-on, in microseconds, which are a 1541's cycles.

/** The C64 is switched on, and a script starts, when the drives have had this long for their self-test. */
export const BOOT_CYCLES = 1_500_000;
