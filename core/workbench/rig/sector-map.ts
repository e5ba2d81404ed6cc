// A byte for each sector, at its track times `MAP_WIDTH` plus its number, with the bits of `TOUCHED`.

export const MAP_WIDTH = 32;
export const TOUCHED = { read: 1, written: 2 } as const;
