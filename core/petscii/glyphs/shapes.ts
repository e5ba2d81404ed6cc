// The graphic characters, built from geometry so that neighbours join: strokes are two pixels wide and reach the edges.

/** Whether the pixel in column `x` and row `y`, both 0 to 7, is set. */
export type Shape = (x: number, y: number) => boolean;

const rows =
  (first: number, last: number): Shape =>
  (_x, y) =>
    y >= first && y <= last;
const columns =
  (first: number, last: number): Shape =>
  (x) =>
    x >= first && x <= last;
const any =
  (...shapes: Shape[]): Shape =>
  (x, y) =>
    shapes.some((shape) => shape(x, y));
const all =
  (...shapes: Shape[]): Shape =>
  (x, y) =>
    shapes.every((shape) => shape(x, y));
const ring =
  (centreX: number, centreY: number, inner: number, outer: number): Shape =>
  (x, y) => {
    const distance = Math.hypot(x - centreX, y - centreY);
    return distance >= inner && distance <= outer;
  };
/** A quarter circle around a corner of the cell, which meets the middle strokes of the two cells beside that corner. */
const arc = (cornerX: number, cornerY: number): Shape => ring(cornerX, cornerY, 3, 5);

const [across, upright] = [rows(3, 4), columns(3, 4)];
const [west, east] = [all(across, columns(0, 4)), all(across, columns(3, 7))];
const [north, south] = [all(upright, rows(0, 4)), all(upright, rows(3, 7))];
const [topEdge, bottomEdge, leftEdge, rightEdge] = [rows(0, 1), rows(6, 7), columns(0, 1), columns(6, 7)];
const [topHalf, bottomHalf, leftHalf, rightHalf] = [rows(0, 3), rows(4, 7), columns(0, 3), columns(4, 7)];
const falling: Shape = (x, y) => Math.abs(x - y) <= 1;
const rising: Shape = (x, y) => falling(7 - x, y);
const chequer: Shape = (x, y) => ((x ^ y) & 2) === 0;

/** By screen code, in the upper case and graphics set. A string names a drawn character. */
export const GRAPHICS: Readonly<Record<number, Shape | string>> = {
  0x40: across,
  0x41: '♠',
  0x42: upright,
  0x43: across,
  0x44: rows(2, 3),
  0x45: rows(1, 2),
  0x46: rows(4, 5),
  0x47: columns(2, 3),
  0x48: columns(4, 5),
  0x49: arc(-0.5, 7.5),
  0x4a: arc(7.5, -0.5),
  0x4b: arc(-0.5, -0.5),
  0x4c: any(leftEdge, bottomEdge),
  0x4d: falling,
  0x4e: rising,
  0x4f: any(leftEdge, topEdge),
  0x50: any(rightEdge, topEdge),
  0x51: ring(3.5, 3.5, 0, 3.2),
  0x52: rows(5, 6),
  0x53: '♥',
  0x54: columns(1, 2),
  0x55: arc(7.5, 7.5),
  0x56: any(falling, rising),
  0x57: ring(3.5, 3.5, 1.7, 3.2),
  0x58: '♣',
  0x59: columns(5, 6),
  0x5a: '♦',
  0x5b: any(across, upright),
  0x5c: all(chequer, leftHalf),
  0x5d: upright,
  0x5e: 'π',
  0x5f: (x, y) => x >= y,
  0x60: ' ',
  0x61: leftHalf,
  0x62: bottomHalf,
  0x63: rows(0, 0),
  0x64: rows(7, 7),
  0x65: leftEdge,
  0x66: chequer,
  0x67: rightEdge,
  0x68: all(chequer, bottomHalf),
  0x69: (x, y) => x + y <= 7,
  0x6a: rightEdge,
  0x6b: any(upright, east),
  0x6c: all(bottomHalf, rightHalf),
  0x6d: any(north, east),
  0x6e: any(south, west),
  0x6f: bottomEdge,
  0x70: any(south, east),
  0x71: any(across, north),
  0x72: any(across, south),
  0x73: any(upright, west),
  0x74: leftEdge,
  0x75: columns(0, 2),
  0x76: columns(5, 7),
  0x77: topEdge,
  0x78: rows(0, 2),
  0x79: rows(5, 7),
  0x7a: any(rightEdge, bottomEdge),
  0x7b: all(bottomHalf, leftHalf),
  0x7c: all(topHalf, rightHalf),
  0x7d: any(north, west),
  0x7e: all(topHalf, leftHalf),
  0x7f: (x, y) => x < 4 === y < 4,
};

/** Where the lower case set differs, letters apart. */
export const LOWER_SET_GRAPHICS: Readonly<Record<number, Shape | string>> = {
  0x5e: (x, y) => !chequer(x, y),
  0x5f: (x, y) => ((x - y) & 3) < 2,
  0x69: (x, y) => ((x + y) & 3) < 2,
  0x7a: '✓',
};
