// How a page and the extension describe their messages. A page's messages are declared once, as checks, in its
// messages.ts: the extension validates with them, and both sides take their types from them.

/** Tests an untrusted value and narrows its type. */
export type Check<T> = (value: unknown) => value is T;

/** The type that a check lets through. */
export type Checked<C> = C extends Check<infer T> ? T : never;

type Fields = Record<string, Check<unknown>>;
type Shaped<F extends Fields> = { [K in keyof F as undefined extends Checked<F[K]> ? never : K]: Checked<F[K]> } & {
  [K in keyof F as undefined extends Checked<F[K]> ? K : never]?: Checked<F[K]>;
};
type Tagged<Kinds extends Record<string, Fields>> = { [K in keyof Kinds]: { type: K } & Shaped<Kinds[K]> }[keyof Kinds];

export const boolean: Check<boolean> = (value) => typeof value === 'boolean';

export const finite: Check<number> = (value): value is number => Number.isFinite(value);

export function integer(min: number, max: number): Check<number> {
  return (value): value is number =>
    typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max;
}

export function text(maxLength: number): Check<string> {
  return (value): value is string => typeof value === 'string' && value.length <= maxLength;
}

export function bytes(maxLength: number): Check<Uint8Array> {
  return (value): value is Uint8Array => value instanceof Uint8Array && value.length <= maxLength;
}

export function oneOf<const T extends readonly unknown[]>(...choices: T): Check<T[number]> {
  return (value): value is T[number] => choices.includes(value);
}

export function optional<T>(check: Check<T>): Check<T | undefined> {
  return (value): value is T | undefined => value === undefined || check(value);
}

export function listOf<T>(check: Check<T>, maxLength: number): Check<T[]> {
  return (value): value is T[] => Array.isArray(value) && value.length <= maxLength && value.every(check);
}

export function record<F extends Fields>(fields: F): Check<Shaped<F>> {
  return (value): value is Shaped<F> =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(fields).every(([name, check]) => check((value as Record<string, unknown>)[name]));
}

/** One of several records, told apart by a `type` field that holds its key. */
export function messages<Kinds extends Record<string, Fields>>(kinds: Kinds): Check<Tagged<Kinds>> {
  const checks = Object.entries(kinds).map(([type, fields]) => record({ type: oneOf(type), ...fields }));
  return (value): value is Tagged<Kinds> => checks.some((check) => check(value));
}
