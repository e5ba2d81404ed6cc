// Which entry is which after an edit. Slots do not say, since entries move.
import type { Disk } from '../disk';
import { blockText } from '../geometry';
import { groupBy } from '../group';
import { FIELD, type DirectoryEntry } from './directory';

const contentOf = ({ bytes }: DirectoryEntry): string => bytes.subarray(FIELD.type).join();

/** From the surest sign to the weakest. Entries that look alike are paired in their order. */
const SIGNS: ((entry: DirectoryEntry) => string)[] = [
  (entry) => `${entry.slot} ${contentOf(entry)}`,
  contentOf,
  ({ name, start }) => `${name.join()} ${blockText(start)}`,
  ({ slot, start }) => `${slot} ${blockText(start)}`,
  ({ slot, name }) => `${slot} ${name.join()}`,
];

/** The slot on `after` of each entry of `before` that is still listed, by its old slot. */
export function followEntries(before: Disk, after: Disk): Map<number, number> {
  const slots = new Map<number, number>();
  for (const signOf of SIGNS) {
    const taken = new Set(slots.values());
    const waiting = after.entries.filter(({ slot }) => !taken.has(slot));
    const groups = new Map(groupBy(waiting, signOf).map((group) => [signOf(group[0]), group]));
    for (const entry of before.entries.filter(({ slot }) => !slots.has(slot))) {
      const partner = groups.get(signOf(entry))?.shift();
      if (partner) slots.set(entry.slot, partner.slot);
    }
  }
  return slots;
}

/** Where these slots' entries are now. Those that have gone are left out. */
export function followSlots(before: Disk, after: Disk, slots: readonly number[]): number[] {
  if (slots.length === 0 || before === after) return [...slots];
  const now = followEntries(before, after);
  return slots.flatMap((slot) => now.get(slot) ?? []);
}
