/** The keywords of BASIC V2, in token order from $80. The order also settles which keyword an abbreviation means. */
export const V2_KEYWORDS = `end for next data input# input dim read let goto run if restore gosub return rem
  stop on wait load save verify def poke print# print cont list clr cmd sys open
  close get new tab( to fn spc( then not step + - * / ^ and
  or > = < sgn int abs usr fre pos sqr rnd log exp cos sin
  tan atn peek len str$ val asc chr$ left$ right$ mid$ go`.split(/\s+/);

export const FIRST_TOKEN = 0x80;

/** The token of a V2 keyword. */
export function tokenOf(keyword: string): number {
  return FIRST_TOKEN + V2_KEYWORDS.indexOf(keyword);
}

export const DATA = tokenOf('data');
export const REM = tokenOf('rem');
export const PRINT = tokenOf('print');
export const PI = 0xff;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const COLON = 0x3a;

export const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;
export const isLetter = (byte: number): boolean => byte >= 0x41 && byte <= 0x5a;

/** Where in a line a byte stands. Keywords become tokens only in `code`. */
export type Mode = 'code' | 'string' | 'data' | 'data-string' | 'remark';

/** The mode of the byte after this one. */
export function modeAfter(mode: Mode, byte: number): Mode {
  switch (mode) {
    case 'code':
      return byte === QUOTE ? 'string' : byte === DATA ? 'data' : byte === REM ? 'remark' : mode;
    case 'string':
      return byte === QUOTE ? 'code' : mode;
    case 'data':
      return byte === QUOTE ? 'data-string' : byte === COLON ? 'code' : mode;
    case 'data-string':
      return byte === QUOTE ? 'data' : mode;
    case 'remark':
      return mode;
  }
}
