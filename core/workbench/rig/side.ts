/** A drive's processor. The first drive is `drive`, whatever its number, and unit 9 as a further one is `drive9`. */
export type DriveSide = 'drive' | `drive${number}`;

/** One of the machine's processors, with its memory. */
export type Side = DriveSide | 'c64';

/** A point in the machine's history: each processor has run the instructions that start before its cycle here. */
export type Moment = Readonly<Record<Side, number>>;

export const isDrive = (side: string): side is DriveSide => side.startsWith('drive');

/** Whether no processor is further at `a` than at `b`. */
export const isNotAfter = (a: Moment, b: Moment): boolean =>
  (Object.keys(a) as Side[]).every((side) => a[side] <= b[side]);
