import { FIRST_TOKEN, V2_KEYWORDS } from './tokens';

export const DIALECT_NAMES = ['2.0', '3.5', '4.0', '7.0', 'simons'] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];

export interface Keyword {
  readonly text: string;
  /** One byte, or a prefix and an index. */
  readonly bytes: readonly number[];
}

/** Keywords numbered from `first`. A `-` is an unused number, and `_` is a space inside a keyword. */
function numbered(words: string, first: number, prefix: number[] = []): Keyword[] {
  return words
    .split(/\s+/)
    .flatMap((word, index) =>
      word === '-' ? [] : { text: word.replace('_', ' '), bytes: [...prefix, first + index] },
    );
}

const V2: Keyword[] = V2_KEYWORDS.map((text, index) => ({ text, bytes: [FIRST_TOKEN + index] }));

const V3_5 = numbered(
  `rgr rclr rlum joy rdot dec hex$ err$ instr else resume trap tron troff sound vol auto pudef graphic paint char box
  circle gshape sshape draw locate color scnclr scale help do loop exit directory dsave dload header scratch collect
  copy rename backup delete renumber key monitor using until while`,
  0xcc,
);

const V4 = numbered(
  'concat dopen dclose record header collect backup copy append dsave dload catalog rename scratch directory',
  0xcc,
);

const V7 = [
  ...numbered('pot bump pen rsppos rsprite rspcolor xor rwindow pointer', 2, [0xce]),
  ...numbered(
    `bank filter play tempo movspr sprite sprcolor rreg envelope sleep catalog dopen append dclose bsave bload record
    concat dverify dclear sprsav collision begin bend window boot width sprdef quit stash - fetch - swap off fast slow`,
    2,
    [0xfe],
  ),
];

const SIMONS = numbered(
  `hires plot line block fchr fcol fill rec rot draw char hi_col inv frac move place upb upw leftw leftb downb downw
  rightb rightw multi colour mmob bflash mob_set music flash repeat play - centre envelope cgoto wave fetch at( until
  - - use - global - reset proc call exec end_proc exit end_loop on_key disable resume loop delay - - - - secure disapa
  circle on_error no_error local rcomp else retrace trace dir page dump find option auto old joy mod div - dup inkey
  inst test lin exor insert pot penx - peny sound graphics design rlocmob cmob bckgnds pause nrm mob_off off angl arc
  cold scrsv scrld text cset vol disk hrdcpy key paint low_col copy merge renumber mem detect check display err out`,
  1,
  [0x64],
);

/** One BASIC's keywords, found by text or by token. */
export class Dialect {
  private readonly byFirstCharacter = new Map<string, Keyword[]>();
  private readonly byToken = new Map<number, Keyword>();

  constructor(
    readonly name: DialectName,
    /** Where its machine keeps a program. */
    readonly loadAddress: number,
    readonly keywords: readonly Keyword[],
  ) {
    for (const keyword of keywords) {
      this.byFirstCharacter.set(keyword.text[0], [...this.startingWith(keyword.text[0]), keyword]);
      this.byToken.set(
        keyword.bytes.reduce((key, byte) => key * 256 + byte),
        keyword,
      );
    }
  }

  /** The keywords that start with a lower-case character, in the order that abbreviations try them. */
  startingWith(character: string): readonly Keyword[] {
    return this.byFirstCharacter.get(character) ?? [];
  }

  /** The keyword whose token starts at `bytes[at]`. */
  keywordAt(bytes: ArrayLike<number>, at: number): Keyword | undefined {
    return this.byToken.get(bytes[at]) ?? this.byToken.get(bytes[at] * 256 + bytes[at + 1]);
  }
}

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = {
  '2.0': new Dialect('2.0', 0x0801, V2),
  '3.5': new Dialect('3.5', 0x1001, [...V2, ...V3_5]),
  '4.0': new Dialect('4.0', 0x0401, [...V2, ...V4]),
  // 7.0 gives RLUM's token to the prefix of its new functions.
  '7.0': new Dialect('7.0', 0x1c01, [...V7, ...V2, ...V3_5.filter(({ text }) => text !== 'rlum')]),
  simons: new Dialect('simons', 0x0801, [...V2, ...SIMONS]),
};

const SPELLINGS: Readonly<Record<string, DialectName>> = {
  '2': '2.0',
  '3': '3.5',
  '35': '3.5',
  '4': '4.0',
  '40': '4.0',
  '7': '7.0',
  '70': '7.0',
  simon: 'simons',
};

/** The dialect that a user's word names: `3.5`, `V2`, `Simons'`, or petcat's `70`. */
export function dialectNamed(word: string): DialectName | undefined {
  const name = word.toLowerCase().replace(/^v|'$/g, '');
  return DIALECT_NAMES.find((known) => known === name || known === SPELLINGS[name]);
}

/** The dialects that a program at this address may be in, likeliest first. */
export function dialectsAt(loadAddress: number): DialectName[] {
  switch (loadAddress) {
    case 0x0801:
      return ['2.0', 'simons'];
    case 0x0401:
      return ['2.0', '4.0'];
    case 0x1001:
      return ['3.5', '2.0', '7.0'];
    case 0x1c01:
    case 0x4001:
      return ['7.0', '3.5', '2.0'];
    default:
      return ['2.0', 'simons', '7.0', '3.5'];
  }
}
