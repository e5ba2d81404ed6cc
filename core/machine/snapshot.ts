// A copy of a machine's state, found by walking its objects, so that no list of fields can fall out of date.
//
// The rules for a class whose instances are state:
//   - another class instance in a field is a part, and is walked;
//   - a typed array in a field is copied, and restored in place;
//   - anything else is a value: replace a plain object or an array, and never change it;
//   - a #private field is not state.

type Fields = Record<string, unknown>;
type Numbers = Uint8Array | Int32Array;

const isPart = (value: unknown): value is Fields =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  Object.getPrototypeOf(value) !== Object.prototype;

const bytesOf = (array: Numbers): Uint8Array => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

export class Snapshot {
  private readonly parts = new Map<Fields, Fields>();
  private readonly arrays = new Map<Numbers, Uint8Array>();

  constructor(root: object) {
    this.take(root as Fields);
  }

  /** Roughly how many bytes it holds. */
  get size(): number {
    let size = this.parts.size * 400;
    for (const copy of this.arrays.values()) size += copy.length + 200;
    return size;
  }

  restore(): void {
    for (const [part, fields] of this.parts) Object.assign(part, fields);
    for (const [array, copy] of this.arrays) bytesOf(array).set(copy);
  }

  /** Everything in it but the wiring, for comparison. */
  contents(): unknown[] {
    const values = [...this.parts.values()].map((fields) =>
      Object.entries(fields).filter(([, value]) => !isPart(value) && typeof value !== 'function'),
    );
    return [...values, ...this.arrays.values()];
  }

  private take(part: Fields): void {
    const fields = { ...part };
    this.parts.set(part, fields);
    for (const value of Object.values(fields)) {
      if (ArrayBuffer.isView(value)) this.arrays.set(value as Numbers, bytesOf(value as Numbers).slice());
      else if (isPart(value) && !this.parts.has(value)) this.take(value);
    }
  }
}
