// Numbers to and from decimal. Both directions scale by ten in the C64's arithmetic, one step at a time, which is why
// their last digit is not always the nearest one.
import { raise } from './errors';
import { add, compare, divide, multiply, rounded } from './float';
import type { Scanner } from './parser/scanner';
import { isDigit } from './tokens';

const DIGITS = 9;
const LOWEST_SCALED = 99_999_999.90625;
const HIGHEST_SCALED = 999_999_999.25;
export const LARGEST_EXPONENT = 99;

export const timesTen = (x: number): number => add(rounded(x) * 2, rounded(x) * 8);

/** Multiplies by a power of ten. */
export function scaled(value: number, scale: number): number {
  for (; scale > 0; scale--) value = timesTen(value);
  for (; scale < 0; scale++) value = divide(value, 10);
  return value;
}

/** A sign is a token in a program and a character in data. */
function acceptSign(scanner: Scanner): number {
  if (scanner.accept('-') || scanner.acceptCharacter('-')) return -1;
  if (!scanner.accept('+')) scanner.acceptCharacter('+');
  return 1;
}

/** Reads as much of a number as there is. Spaces do not count, and nothing at all is zero. */
export function scanNumber(scanner: Scanner): number {
  const negative = scanner.acceptCharacter('-');
  if (!negative) scanner.acceptCharacter('+');
  let value = 0;
  let scale = 0;
  for (let fraction = false; ;) {
    if (isDigit(scanner.peek())) {
      value = add(timesTen(value), scanner.take() - 0x30);
      if (fraction) scale--;
    } else if (!fraction && scanner.acceptCharacter('.')) fraction = true;
    else break;
  }
  if (scanner.acceptCharacter('E')) {
    const sign = acceptSign(scanner);
    let exponent = 0;
    while (isDigit(scanner.peek())) exponent = Math.min(exponent * 10 + scanner.take() - 0x30, LARGEST_EXPONENT + 1);
    if (sign > 0 && exponent > LARGEST_EXPONENT) raise('OVERFLOW');
    scale += sign * exponent;
  }
  return negative ? 0 - scaled(value, scale) : scaled(value, scale);
}

/** The number as STR$ gives it: a space or a minus sign, then up to nine digits. */
export function formatNumber(value: number): string {
  if (value === 0) return ' 0';
  let nine = Math.abs(value);
  // How many of the nine digits stand before the decimal point.
  let point = DIGITS;
  if (nine < 1) [nine, point] = [multiply(1e9, nine), 0];
  for (; compare(HIGHEST_SCALED, nine) < 0; point++) nine = divide(nine, 10);
  for (; compare(LOWEST_SCALED, nine) >= 0; point--) nine = timesTen(nine);
  const digits = String(Math.floor(add(0.5, nine))).replace(/0+$/, '');
  const sign = value < 0 ? '-' : ' ';
  const withPoint = (at: number): string =>
    at >= digits.length ? digits.padEnd(at, '0') : `${digits.slice(0, at)}.${digits.slice(at)}`;
  if (point === -1) return `${sign}.0${digits}`;
  if (point >= 0 && point <= DIGITS) return sign + withPoint(point);
  return `${sign}${withPoint(1)}E${point < 1 ? '-' : '+'}${String(Math.abs(point - 1)).padStart(2, '0')}`;
}
