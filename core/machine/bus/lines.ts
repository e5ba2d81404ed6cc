/** The serial bus's three open-collector lines, as bits. A set bit means that the line is pulled low. */
export const ATN = 1;
export const CLK = 2;
export const DATA = 4;

/** The commands that a computer sends under ATN. The first two take a device, the last three a channel. */
export const COMMAND = {
  listen: 0x20,
  talk: 0x40,
  unlisten: 0x3f,
  untalk: 0x5f,
  channel: 0x60,
  close: 0xe0,
  open: 0xf0,
} as const;

/** The bits of the C64's ST. */
export const ST = { writeTimeout: 0x03, readTimeout: 0x02, eoi: 0x40, absent: 0x80 } as const;
