// Finding and showing the items of a debugger's Variables view.
import assert from 'node:assert/strict';
import type { Item } from '../../core/workbench/debug/state/item';

/** Each part of the path is the start of a name. */
export function itemAt(items: readonly Item[], ...[name, ...rest]: string[]): Item {
  const item = items.find((each) => each.name.startsWith(name));
  assert.ok(item, `There is no item ${name}.`);
  return rest.length > 0 ? itemAt(item.children!(), ...rest) : item;
}

export const childrenOf = (item: Item) => item.children!().map(({ name, value }) => `${name} = ${value}`);
