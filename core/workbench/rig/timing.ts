// When things happen after power-on, in microseconds, which are a 1541's cycles.

/** The C64 is switched on, and a script starts, when the drives have had this long for their self-test. */
export const BOOT_CYCLES = 1_500_000;
/**
 * Any lag would be as true. Commodore's two ROMs can lose a command when a bad line splits ATN from CLK just after an
 * UNTALK, and with no lag Krill's loader test meets that race at exactly 300 rpm.
 */
export const C64_LAG = 500;
