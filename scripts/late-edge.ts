/** The example loader's drive code with one mistake: two NOPs come before the last pair of bits and not after it. */
export const withLateEdge = (source: string): string =>
  source.replace(/( +sta DRIVE_BUS +; 48.*\n +lda .*\n)((?: +nop .*\n){2})/, (_, write: string, nops: string) =>
    nops.replace(/ +;.*/g, '').concat(write),
  );
