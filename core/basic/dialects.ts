import { FIRST_TOKEN, modeAfter, V2_KEYWORDS, type Mode } from './tokens';

const APOSTROPHE = 0x27;

export const DIALECT_NAMES = ['2.0', '3.5', '4.0', '7.0', 'simons', '65', 'laser'] as const;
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

const MEGA65 = [
  ...numbered(
    `rgraphic rcolor - joy rpen dec hex$ err$ instr else resume trap tron troff sound vol auto import graphic paint
    char box circle paste cut line merge color scnclr xor help do loop exit dir dsave dload header scratch collect
    copy rename backup delete renumber key monitor using until while`,
    0xcc,
  ),
  ...numbered(
    'pot bump lpen rsppos rsprite rspcolor log10 rwindow pointer mod pixel rpalette rspeed rplay wpeek',
    2,
    [0xce],
  ),
  ...numbered(
    `bank filter play tempo movspr sprite sprcolor rreg envelope sleep catalog dopen append dclose bsave bload record
    concat dverify dclear sprsav collision begin bend window boot fread# wpoke fwrite# dma - edma - mem off fast
    speed type bverify ectory erase find change set screen polygon ellipse viewport gcopy pen palette dmode dpat
    format genlock foreground - background border highlight mouse rmouse disk cursor rcursor loadiff saveiff edit
    font fgoto fgosub mount freezer chdir dot info bit unlock lock mkdir << >> vsync`,
    2,
    [0xfe],
  ),
];

/** Laser BASIC, of which BASIC Lightning is the earlier version. */
const LASER = [
  ...numbered(
    `else hex$ deek true import cfn size false sfre lpx lpy common% crow ccol atr inc num row2 col2 spn2 hgt wid row
    col spn task halt repeat until while wend cif celse cend label doke exit allocate disable pull dload dsave var
    local procend proc casend of case rpt setatr`,
    0xcc,
  ),
  ...numbered(
    `sclr sprite wipe reset h38col lores hires plot box poly draw mode s2col s4col h40col scrx wrr1 wrl1 scr1 scl1
    wrr2 wrl2 scr2 scl2 wrr8 wrl8 scr8 scl8 attr attl attup attdn char window multi mono tborder hborder tpaper
    hpaper wrap scroll ink seta attget att2on atton attoff mir mar wclr inv spin movblk movxor movand movor movatt
    exx exy getblk putblk cpyblk getxor putxor cpyxor getor putor cpyor getand putand cpyand dblank dshow putchr
    lcase ucase conv hon hoff hset flipa h4col h2col h1col h3col hexx hshx hexy hshy hx hy hcol over under swapatt
    dtcton dtctoff blk%blk or%blk and%blk xor%blk blk%or or%or and%or xor%or blk%and or%and and%and xor%and blk%xor
    or%xor and%xor xor%xor text flip hit scan point dfa afa2 afa kb fire1 fire2 js1 js2`,
    1,
    [1],
  ),
  ...numbered(
    `black white red cyan purple green blue yellow orange brown .red gray1 gray2 .green .blue gray3 osc env frq noise
    pulse saw tri ring sync music adsr filter mute volume cutoff resonance pass scry recall store sidclr merge reseq
    reserve old dir dstore drecall dmerge track move play rplay auto renum - csprite cput cget cswap fill raster
    eback bg0 bg1 bg2 bg3 switch norm keyoff keyon mcol1 mcol2 mcol3 fgnd bgnd ei di unsync rsync init`,
    1,
    [2],
  ),
];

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

  /** The mode of what follows a byte. In Laser BASIC an apostrophe starts a remark. */
  modeAfter(mode: Mode, byte: number): Mode {
    return mode === 'code' && byte === APOSTROPHE && this.name === 'laser' ? 'remark' : modeAfter(mode, byte);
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
  '65': new Dialect('65', 0x2001, [...V2, ...MEGA65]),
  laser: new Dialect('laser', 0x0801, [...V2, ...LASER]),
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
  '10': '65',
  lightning: 'laser',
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
      return ['2.0', 'simons', 'laser'];
    case 0x2001:
      return ['65', '2.0', '7.0'];
    case 0x0401:
      return ['2.0', '4.0'];
    case 0x1001:
      return ['3.5', '2.0', '7.0'];
    case 0x1c01:
    case 0x4001:
      return ['7.0', '3.5', '2.0'];
    default:
      return ['2.0', 'simons', '7.0', '3.5', 'laser'];
  }
}
