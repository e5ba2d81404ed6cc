// The built-in tables that turn the characters of a source into bytes.

export type Conversion = (code: number) => number;

const within = (code: number, first: string, last: string): boolean =>
  code >= first.charCodeAt(0) && code <= last.charCodeAt(0);

export const CONVERSIONS = {
  raw: (code) => code,
  pet: (code) => (within(code, 'A', 'Z') ? code + 0x80 : within(code, 'a', 'z') ? code - 0x20 : code),
  scr: (code) => {
    if (within(code, 'a', 'z')) return code - 0x60;
    if (within(code, '[', '_') || within(code, '@', '@')) return code - 0x40;
    return within(code, '`', '`') ? 0x40 : code;
  },
} satisfies Record<string, Conversion>;
