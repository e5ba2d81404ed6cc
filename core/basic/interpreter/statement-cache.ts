import { sameBytes } from '../../bytes';
import type { Statement } from '../parser/ops';
import { parseStatement } from '../parser/statement';

const caches = new WeakMap<Uint8Array, Map<number, { bytes: Uint8Array; statement: Statement }>>();

/** The statement at an address. It is parsed again only if memory has changed there, so programs may rewrite themselves. */
export function statementAt(ram: Uint8Array, address: number): Statement {
  const cache = caches.get(ram) ?? new Map<number, { bytes: Uint8Array; statement: Statement }>();
  caches.set(ram, cache);
  const known = cache.get(address);
  if (known && sameBytes(known.bytes, ram.subarray(address, address + known.bytes.length))) return known.statement;
  const statement = parseStatement(ram, address);
  cache.set(address, { bytes: ram.slice(address, statement.end + 1), statement });
  return statement;
}
