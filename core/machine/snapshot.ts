// A copy of a machine's state, found by walking its objects, so that no list of fields can fall out of date.
//
// The rules for a class whose instances are state:
//   - another class instance in a field, or in a list in a field, is a part, and is walked;
//   - a typed array in a field is copied, and restored in place;
//   - anything else is a value: replace a plain object or an array, and never change it;
//   - a Map or a Set is refused;
//   - a #private field is not state, and its comment must say why.
// test/unit/machine/snapshot.test.ts fails when a class breaks them.

type Fields = Record<string, unknown>;
type Numbers = Uint8Array | Int32Array;

/** A large array is copied in pages of this many bytes, and a page that has not changed is shared. */
const PAGE = 2048;
const BYTES_PER_PART = 400;
const BYTES_PER_PAGE = 200;

export const isPart = (value: unknown): value is Fields =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  Object.getPrototypeOf(value) !== Object.prototype;

const bytesOf = (array: Numbers): Uint8Array => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

function isSamePage(bytes: Uint8Array, start: number, page: Uint8Array): boolean {
  if (page.length < PAGE || bytes.byteOffset & 3) return page.every((byte, at) => byte === bytes[start + at]);
  const now = new Int32Array(bytes.buffer, bytes.byteOffset + start, PAGE / 4);
  const before = new Int32Array(page.buffer);
  for (let at = 0; at < PAGE / 4; at++) if (now[at] !== before[at]) return false;
  return true;
}

function pagesOf(array: Numbers, before: readonly Uint8Array[] = []): Uint8Array[] {
  const bytes = bytesOf(array);
  const pages: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; start += PAGE) {
    const old = before.at(pages.length);
    pages.push(old && isSamePage(bytes, start, old) ? old : bytes.slice(start, start + PAGE));
  }
  return pages;
}

export class Snapshot {
  /** Each part, in the order of the walk, with a copy of its fields. */
  readonly parts = new Map<Fields, Fields>();
  readonly arrays = new Map<Numbers, readonly Uint8Array[]>();

  constructor(root: object, previous?: Snapshot) {
    this.take(root as Fields, previous);
  }

  /** Roughly how many bytes it holds that `previous` does not. */
  sizeBeyond(previous?: Snapshot): number {
    let size = this.parts.size * BYTES_PER_PART;
    for (const [array, pages] of this.arrays) {
      const before = previous?.arrays.get(array);
      pages.forEach((page, at) => (size += page === before?.[at] ? 8 : page.length + BYTES_PER_PAGE));
    }
    return size;
  }

  restore(): void {
    for (const [part, fields] of this.parts) Object.assign(part, fields);
    for (const [array, pages] of this.arrays) {
      const bytes = bytesOf(array);
      pages.forEach((page, at) => bytes.set(page, at * PAGE));
    }
  }

  private take(part: Fields, previous?: Snapshot): void {
    if (part instanceof Map || part instanceof Set) throw new Error('A snapshot cannot hold a Map or a Set.');
    if (this.parts.has(part)) return;
    const fields = { ...part };
    this.parts.set(part, fields);
    for (const value of Object.values(fields)) {
      if (typeof value !== 'object') continue;
      if (ArrayBuffer.isView(value))
        this.arrays.set(value as Numbers, pagesOf(value as Numbers, previous?.arrays.get(value as Numbers)));
      else if (isPart(value)) this.take(value, previous);
      else if (Array.isArray(value) && isPart(value[0])) for (const each of value) this.take(each, previous);
    }
  }
}
