// Seeded sequences of the things that people do with a 1541, right and wrong. They keep clear of what docs/dos.md
// lists as differing.
import { randomFrom } from '../random';
import { bytes, close, command, open, read, status, wait, write, type Step } from './steps';

const NAMES = ['A', 'AB', 'ABC', 'GAME', 'GAME2', 'DATA', 'MY NOTES', 'X.1', '1234567890123456', 'A RATHER LONG NAME'];
const PATTERNS = ['*', 'A*', 'A?', 'G*', '?A*', '????', 'GAME?', 'NONE*'];
const EDGE_SIZES = [0, 1, 2, 253, 254, 255, 256, 507, 508, 509, 762];
const RECORD_SIZES = [1, 2, 10, 13, 20, 44, 58, 64, 100, 127, 128, 200, 253, 254];
const MISTAKES = ['X', 'S', 'R0:A', 'C0:A', 'N', 'B-X', 'M-', 'R0:A*=B', 'C0:B=A?', 'U1 9 0 1 0', 'P\x09\x01\x00'];

class Author {
  private readonly below: (bound: number) => number;
  /** The names that have been written, with their type letters. They may have gone since. */
  private readonly files = new Map<string, string>();
  private readonly recordSizes = new Map<string, number>();

  constructor(seed: number) {
    this.below = randomFrom(`DOS sequence ${seed}`);
  }

  between = (low: number, high: number) => low + this.below(high - low + 1);
  chance = (percent: number) => this.below(100) < percent;
  pick = <T>(choices: readonly T[]) => choices[this.below(choices.length)];
  times = (low: number, high: number, make: () => Step[]) =>
    Array.from({ length: this.between(low, high) }, make).flat();

  private channel = () => this.between(2, 14);
  private drive = () => this.pick(['0:', '0:', ':', '']);
  private data = (length: number) => bytes(...Array.from({ length }, () => (this.chance(5) ? 0 : this.below(256))));
  private size = () => (this.chance(25) ? this.pick(EDGE_SIZES) : this.between(2, this.chance(8) ? 7000 : 900));
  private send = (channel: number, length: number) => (length > 0 ? [write(channel, this.data(length))] : []);
  private end = (channel: number) => [close(channel), status];
  private order = (text: string) => command(this.chance(30) ? `${text}\r` : text);
  private maybeStatus = () => (this.chance(60) ? [status] : []);

  /** A name that probably exists, with one of these types. */
  private oldName(types = 'PSUL') {
    const known = [...this.files].filter(([, type]) => types.includes(type)).map(([name]) => name);
    return known.length > 0 && this.chance(90) ? this.pick(known) : this.pick(NAMES);
  }

  private newName(type: string) {
    const name = this.chance(50) ? this.pick(NAMES) : `F${this.below(100)}`;
    if (!this.files.has(name)) this.files.set(name, type);
    return name;
  }

  private nameOrPattern = (types?: string) => (this.chance(25) ? this.pick(PATTERNS) : this.oldName(types));

  private openToWrite(channel: number) {
    const type = this.pick([...'SSSUP']);
    const name = this.chance(15) ? `@0:${this.oldName(type)}` : this.drive() + this.newName(type);
    return [open(channel, name + this.pick([`,${type},W`, `,${type},WRITE`, `,W,${type}`])), ...this.maybeStatus()];
  }

  save = () => {
    const name = this.chance(20) ? `@${this.pick(['0', ''])}:${this.oldName('P')}` : this.drive() + this.newName('P');
    return [open(1, name), ...this.send(1, this.size()), ...this.end(1)];
  };

  saveMany = () => this.times(4, 10, () => [open(1, this.newName('P')), ...this.send(1, 3), close(1)]);

  load = () => [open(0, this.drive() + this.nameOrPattern('P')), read(0), ...this.end(0)];

  writeFile = () => {
    const channel = this.channel();
    return [
      ...this.openToWrite(channel),
      ...this.times(1, 3, () => this.send(channel, this.size())),
      ...this.end(channel),
    ];
  };

  readFile = () => {
    const [channel, name] = [this.channel(), this.oldName('PSU')];
    const options = this.pick([',S,R', `,${this.files.get(name) ?? 'P'},R`, `,${this.files.get(name) ?? 'U'}`]);
    const reads = this.times(1, 4, () => [read(channel, this.pick([1, 5, 254, 300, 20000]))]);
    return [open(channel, this.drive() + name + options), ...this.maybeStatus(), ...reads, ...this.end(channel)];
  };

  append = () => {
    const [channel, name] = [this.channel(), this.oldName('SU')];
    const options = `,${this.files.get(name) === 'U' ? 'U' : 'S'},A`;
    return [
      open(channel, this.drive() + name + options),
      status,
      ...this.send(channel, this.size()),
      ...this.end(channel),
    ];
  };

  /** Reads one file while writing another, or writes two. */
  merge = () => {
    const writers = this.chance(50) ? [3] : [3, 4];
    const source = writers.length === 1 ? [open(2, `${this.oldName('S')},S,R`)] : [];
    const opens = writers.flatMap((channel) => [open(channel, `M${channel}.${this.below(1000)},S,W`), status]);
    const work = this.times(2, 6, () => [read(2, 200), ...this.send(this.pick(writers), this.between(1, 400))]);
    const closes = this.chance(25) ? this.end(15) : [2, ...writers].flatMap(this.end);
    return [...source, status, ...opens, ...work, ...closes];
  };

  list = () => {
    const filter = this.chance(30) ? `=${this.pick([...'PSUR'])}` : '';
    const patterns = this.nameOrPattern() + (this.chance(20) ? `,${this.nameOrPattern()}` : '');
    return [open(0, this.pick(['$', '$0', `$0:${patterns}${filter}`, `$:${patterns}`])), read(0), ...this.end(0)];
  };

  readDirectory = () => [...this.initialize(), open(2, '$'), read(2), ...this.end(2)];

  scratch = () => {
    const names = Array.from({ length: this.pick([1, 1, 2, 3]) }, () => this.nameOrPattern());
    return this.order(`${this.pick(['S0:', 'S:', 'SCRATCH0:'])}${names.join()}`);
  };

  rename = () => {
    const old = this.oldName();
    return this.order(`R0:${this.newName(this.files.get(old) ?? 'P')}=${this.pick(['0:', ''])}${old}`);
  };

  copy = () => {
    const first = this.pick([...this.files].filter(([, type]) => type !== 'L')) ?? ['NONE', 'P'];
    const more = Array.from({ length: this.pick([0, 0, 1, 2]) }, () => this.oldName(first[1]));
    const sources = [first[0], ...more].filter((name) => this.files.get(name) !== 'L');
    return this.order(`C0:${this.newName(first[1])}=${sources.join()}`);
  };

  relative = () => {
    const channel = this.channel();
    const name = `REL${this.below(3)}`;
    const size = this.recordSizes.get(name) ?? this.pick(RECORD_SIZES);
    this.recordSizes.set(name, size);
    this.files.set(name, 'L');
    const reach = this.chance(5) ? Math.ceil(33000 / size) : this.pick([5, 12, 40]);
    const position = (offset = 1) => {
      const record = this.between(1, reach);
      return command(`P${bytes(this.pick([96, 0]) + channel, record & 255, record >> 8, offset)}\r`);
    };
    const put = () => [write(channel, this.data(this.between(1, size + (this.chance(10) ? 3 : 0)))), status];
    const get = () => [read(channel, this.chance(80) ? 300 : this.between(1, size)), status];
    const work = this.times(1, 6, () =>
      this.pick([
        () => this.times(1, 3, () => [...position(), ...put()]),
        () => [...position(this.between(1, size)), ...put()],
        () => [...position(), ...this.times(1, 3, get)],
        () => [...position(), ...get(), ...position(), ...put()],
      ])(),
    );
    return [open(channel, `${this.drive()}${name},L,${bytes(size)}`), status, ...work, ...this.end(channel)];
  };

  private block(sound = false) {
    if (sound) return `0 ${this.pick([1, 2, 24, 25, 30, 31, 35])} ${this.below(4)}`;
    const separator = this.pick([' ', ',']);
    const track = this.chance(5) ? this.pick([0, 36]) : this.pick([1, 2, 24, 25, 30, 31, 35]);
    return [0, track, this.chance(10) ? this.between(16, 21) : this.below(4)].join(separator);
  }

  directAccess = () => {
    const channel = this.between(2, 13);
    const pointer = () => this.order(`B-P ${channel} ${this.pick([0, 1, 2, 144, 250, this.below(256)])}`);
    const load = (block: string) => this.order(`${this.pick(['U1 ', 'U1:', 'UA:'])}${channel} ${block}`);
    const get = () => [read(channel, this.pick([1, 8, 300]))];
    const put = () => this.send(channel, this.between(1, 60));
    const work = this.times(1, 4, () =>
      this.pick([
        () => [...load(this.pick(['0 18 1', this.block(true)])), ...get(), ...pointer(), ...get()],
        () => [...pointer(), ...put(), ...this.order(`U2 ${channel} ${this.block()}`)],
        () => [...this.order(`B-P ${channel} 1`), ...put(), ...this.order(`B-W ${channel} ${this.block()}`)],
        () => [...this.order(`B-R ${channel} ${this.block(true)}`), ...get()],
        () => this.order(`${this.pick(['B-A ', 'B-A:'])}${this.block()}`),
        (block = this.block(true)) => [...this.order(`B-A ${block}`), ...this.order(`B-F ${block}`)],
      ])(),
    );
    return [open(channel, '#'), status, ...load('0 18 1'), ...work, ...this.end(channel)];
  };

  memory = () => {
    const [low, count] = [this.below(220), this.between(1, 34)];
    const fetch = write(15, `M-R${bytes(low, 5, count)}\r`);
    return [write(15, `M-W${bytes(low, 5, count)}${this.data(count)}`), fetch, status, status];
  };

  initialize = () => this.order(this.pick(['I', 'I0', 'INITIALIZE']));
  validate = () => this.order(this.pick(['V', 'V0']));
  erase = () => this.order(`N0:${this.pick(NAMES)}${this.chance(10) ? `,${this.between(10, 99)}` : ''}`);
  reset = () => [write(15, this.pick(['UJ', 'UI'])), wait(2000), status];
  mistake = () => this.order(this.pick(MISTAKES));

  /** Leaves a file unclosed by resetting the drive, and cleans up. */
  abandon = () => [
    open(5, `LOST${this.below(9)},S,W`),
    ...this.send(5, this.size()),
    ...this.reset(),
    ...this.validate(),
  ];
}

const WEIGHTS = {
  save: 10,
  saveMany: 1,
  load: 6,
  writeFile: 8,
  readFile: 6,
  append: 4,
  merge: 2,
  list: 6,
  readDirectory: 1,
  scratch: 5,
  rename: 3,
  copy: 4,
  relative: 6,
  directAccess: 4,
  memory: 1,
  initialize: 2,
  validate: 2,
  erase: 1,
  reset: 1,
  mistake: 1,
  abandon: 1,
};

const ACTIONS = Object.entries(WEIGHTS).flatMap(
  ([name, weight]) => Array(weight).fill(name) as (keyof typeof WEIGHTS)[],
);

/** The steps of each action of a sequence, and how many blocks the disk should have free at its start. */
export function randomSequence(seed: number) {
  const author = new Author(seed);
  const blocksFree = author.chance(15) ? author.between(3, 40) : 664;
  const actions = Array.from({ length: author.between(8, 16) }, () => author[author.pick(ACTIONS)]());
  return { blocksFree, actions: [...actions, [open(0, '$'), read(0), close(0)]] };
}
