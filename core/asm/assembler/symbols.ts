// Symbols and their scopes. Symbols last from pass to pass, and each pass numbers its scopes alike.
import type { DebugSymbol, SourcePlace } from '../debug-info';
import { fail, type Name, type Width } from '../syntax/tree';
import type { Relocation } from './output';
import { agree, isNumeric, withFlags, type Value } from './values';

export interface SymbolSlot {
  readonly name: Name;
  /** Missing until it is first read or given a value. */
  value?: Value;
  /** Where it was last given a value. */
  place?: SourcePlace;
  /** The pass in which that was. */
  pass?: number;
  role?: 'label' | 'constant' | 'variable';
  /** The `!pseudopc` that a label stands in. */
  relocation?: Relocation;
}

export interface Scope {
  readonly local: number;
  readonly cheap: number;
}

export class Symbols {
  scope: Scope = { local: 0, cheap: 0 };
  private readonly slots = new Map<string, SymbolSlot>();
  /** How many times each `+` label has been defined in this pass. */
  private readonly forwardCounts = new Map<string, number>();
  private locals = 0;
  private cheaps = 0;
  private pass = 0;

  startPass(): void {
    this.pass++;
    this.scope = { local: (this.locals = 0), cheap: (this.cheaps = 0) };
    this.forwardCounts.clear();
  }

  startZone(): void {
    this.scope = { local: ++this.locals, cheap: this.scope.cheap };
  }

  startCheapScope(): void {
    this.scope = { local: this.scope.local, cheap: ++this.cheaps };
  }

  /** A text that is the same for every use of one symbol or macro. */
  keyOf({ reach }: Name, text: string): string {
    if (reach === 'global') return text;
    const key = (reach === 'cheap' ? this.scope.cheap : this.scope.local) + text;
    return reach === 'forward' ? key + (this.forwardCounts.get(key) ?? 0) : key;
  }

  slot(name: Name): SymbolSlot {
    const key = this.keyOf(name, name.text);
    let slot = this.slots.get(key);
    if (!slot) this.slots.set(key, (slot = { name }));
    return slot;
  }

  peek(name: Name): Value | undefined {
    return this.slots.get(this.keyOf(name, name.text))?.value;
  }

  /** Makes a macro's parameter another name for the caller's symbol. */
  alias(name: Name, slot: SymbolSlot): void {
    this.slots.set(this.keyOf(name, name.text), slot);
  }

  /** A parameter takes its argument as it is, whatever the symbol held before. */
  bind(name: Name, value: Value, place: SourcePlace): void {
    Object.assign(this.slot(name), { value, place, role: 'variable' });
  }

  define(name: Name, value: Value, width: Width, role: SymbolSlot['role'], place: SourcePlace): SymbolSlot {
    const slot = this.slot(name);
    if (name.reach === 'forward') {
      const key = this.scope.local + name.text;
      this.forwardCounts.set(key, (this.forwardCounts.get(key) ?? 0) + 1);
    }
    const old = slot.value;
    const changes = role === 'variable' || name.reach === 'backward';
    if (old && !changes && !agree(old, value)) {
      const where = slot.place
        ? `, at line ${slot.place.line}${slot.place.file === place.file ? '' : ` of ${slot.place.file}`}`
        : '';
      if (slot.pass === this.pass || !slot.place) fail(`"${name.text}" is already defined${where}.`, name);
      slot.value = value;
      fail(`"${name.text}" has another value than in the pass before. Something above it has changed its size.`, name);
    }
    if (!isNumeric(value)) slot.value = value;
    else {
      // An operand keeps the size that it was given before the symbol was known, so the symbol remembers that time.
      const before = old && isNumeric(old) ? old : undefined;
      const small = changes ? value.small : before?.small || (value.small && !before?.late);
      const kept = value.type === 'unknown' && before && !changes ? before : value;
      slot.value = withFlags(kept, width || before?.width || value.width, value.late || (before?.late ?? false), small);
    }
    slot.place = place;
    slot.pass = this.pass;
    slot.role = role;
    return slot;
  }

  /** Every named number but loop counters and macro parameters that are local. */
  list(): DebugSymbol[] {
    return [...new Set(this.slots.values())].flatMap(({ name, value, place, role }) => {
      const isLocal = name.reach !== 'global';
      if (value?.type !== 'integer' && value?.type !== 'float') return [];
      if (name.reach === 'forward' || name.reach === 'backward' || (isLocal && role === 'variable')) return [];
      return [{ name: name.text, value: value.value, isLabel: role === 'label', isLocal, place }];
    });
  }
}
