// Expressions over the machine: in watches, hovers, conditions and the Debug Console.
import * as basic from '../../../basic/interpreter/inspection';
import { hexByte } from '../../../bytes';
import { HalftrackError } from '../../../errors';
import { RAM_SIZE, ROM_AREA } from '../../../machine/drive/drive';
import { BUS_VIA, DISK_VIA } from '../../../machine/firmware/memory-map';
import { DRIVE_LABELS, driveLabel } from '../../addresses';
import { isDrive } from '../../rig/side';
import { checkAddress, evaluate, formatHex, formatNumber, type Scope } from '../expression/evaluate';
import { parseExpression } from '../expression/parse';
import { isRegister } from '../processor';
import type { Session } from '../session';
import { sideOf, type Location, type Side, type Thread } from '../types';
import { Items, type Item } from './item';

/** Further names, which an event brings. */
export type Facts = Readonly<Partial<Record<string, number>>>;

export interface Formula {
  holds(thread: Thread, facts: Facts): boolean;
  text(thread: Thread, facts: Facts): string;
}

function labelValue(session: Session, side: Side, name: string): number | undefined {
  const { unit } = session.processor(side);
  const known = unit ? [unit.rom.labels, DRIVE_LABELS] : [];
  const listed = /^(?:entry|code|data)_([\dA-F]{4})$/.exec(name);
  return (
    session.code.symbol(side, name)?.value ??
    [...session.code.knowledge.placed(side)].find(([, { label }]) => label === name)?.[0] ??
    known.flatMap((labels) => labels.filter((label) => label.name === name))[0]?.address ??
    (listed ? parseInt(listed[1], 16) : undefined)
  );
}

function scopeOf(session: Session, side: Side, facts: Facts = {}): Scope {
  const processor = session.processor(side);
  const register = (name: string): number | undefined => (isRegister(name) ? processor.register(name) : undefined);
  return {
    peek: processor.peek,
    valueOf: (name) =>
      (Object.hasOwn(facts, name) ? facts[name] : undefined) ??
      register(name) ??
      (session.code.own.length === 0 ? register(name.toUpperCase()) : undefined) ??
      labelValue(session, side, name) ??
      register(name.toUpperCase()) ??
      (name === 'cycles' ? processor.cpu.clock : undefined),
  };
}

export function valueOf(session: Session, side: Side, text: string): number {
  return evaluate(parseExpression(text), scopeOf(session, side));
}

export function itemsOf(session: Session, side: Side): Items {
  return new Items(session.processor(side), (text) => valueOf(session, side, text));
}

/** Parses at once, so that a mistake shows when the breakpoint is set. */
export function compile(session: Session, language: 'asm' | 'basic', text: string): Formula {
  const thread = session.basic;
  if (language === 'basic' && thread) {
    const result = (): ReturnType<typeof basic.evaluate> => basic.evaluate(thread, text);
    return { holds: () => result().truth, text: () => result().text };
  }
  const expression = parseExpression(text);
  const value = (on: Thread, facts: Facts): number => evaluate(expression, scopeOf(session, sideOf(on), facts));
  return { holds: (on, facts) => value(on, facts) !== 0, text: (on, facts) => formatHex(value(on, facts)) };
}

/** The address that a text names. `c64:`, `drive:` or `drive9:` says where; else a label's value does, or `side`. */
export function locate(session: Session, side: Side | undefined, text: string): Location {
  const [, prefix, rest] = /^\s*(?:(c64|drive\d*):)?(.*)$/is.exec(text) ?? [];
  const stated = prefix ? session.processor(prefix.toLowerCase() as Side).side : side;
  const sides = stated ? [stated] : session.sides;
  const owner = sides.find((each) => labelValue(session, each, rest.trim()) !== undefined) ?? sides[0];
  const address = checkAddress(valueOf(session, owner, rest));
  const isHosts = session.code.own.some(({ symbols }) => symbols.some(({ name }) => name === rest.trim()));
  const isDrives = address >= ROM_AREA || DRIVE_LABELS.some(({ name }) => name === rest.trim());
  const onlyInC64 = !stated && sides.includes('c64') && address >= RAM_SIZE && (isHosts || !isDrives);
  return { side: onlyInC64 ? 'c64' : owner, address };
}

function basicItem(session: Session, text: string): Item {
  const thread = session.basic;
  if (!thread) throw new HalftrackError('No BASIC program is running.');
  const isVariable = /^\s*[a-z][a-z\d]*[$%]?(\(.*\))?\s*$/i.test(text);
  const set = (to: string): void => void basic.setVariable(thread, text, to);
  return {
    name: text,
    value: basic.evaluate(thread, text).text,
    set: isVariable ? set : undefined,
  };
}

/** An address also shows the byte that is there. */
export function expressionItem(session: Session, thread: Thread, text: string): Item {
  if (thread === 'basic') return basicItem(session, text);
  const items = itemsOf(session, thread);
  const expression = parseExpression(text);
  const scope = scopeOf(session, thread);
  const value = evaluate(expression, scope);
  const fieldsAt = (address: number): (typeof BUS_VIA)[number]['fields'] | undefined =>
    isDrive(thread) ? [...BUS_VIA, ...DISK_VIA].find((each) => each.address === address)?.fields : undefined;
  if (expression.kind === 'memory' && expression.size === 1) {
    const address = evaluate(expression.address, scope);
    return items.byte(text, address, { fields: fieldsAt(address) });
  }
  const name = expression.kind === 'name' ? expression.name : '';
  const upper = name.toUpperCase();
  if (isRegister(upper) && (name === upper || session.code.symbol(thread, name) === undefined))
    return items.register(upper);
  if (!Number.isInteger(value) || value < 0 || value > 0xffff || name === 'cycles')
    return { name: text, value: formatNumber(value) };
  const memory = { side: thread, address: value, size: 1 };
  const isAddress = name !== '' || /^\s*\$[\da-f]{3,4}\s*$/i.test(text);
  if (!isAddress) return { name: text, value: formatNumber(value), memory };
  const { set, children } = items.byte(text, value, { fields: fieldsAt(value) });
  const description = isDrive(thread) ? driveLabel(value)?.description : undefined;
  return {
    name: text,
    value: `${formatNumber(value)}, where memory holds ${hexByte(scope.peek(value))}`,
    description,
    memory,
    set,
    children,
  };
}
