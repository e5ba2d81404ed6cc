import type { DebugProtocol } from '@vscode/debugprotocol';
import { hexWord } from '../../core/bytes';
import { HalftrackError, messageOf } from '../../core/errors';
import { callStack } from '../../core/workbench/debug/state/call-stack';
import { expressionItem, locate } from '../../core/workbench/debug/state/expressions';
import type { Item } from '../../core/workbench/debug/state/item';
import { scopesOf } from '../../core/workbench/debug/state/scopes';
import { sideOf } from '../../core/workbench/debug/types';
import type { Handlers, Live } from '../live';
import { frameId, memoryReference, readReference, threadOf, threadOfFrame } from '../references';

type Shown = Pick<DebugProtocol.Variable, 'value' | 'variablesReference' | 'memoryReference' | 'presentationHint'>;

/** The part of a variable that variables, watches and assignments share. */
export function show(live: Live, item: Item): Shown {
  return {
    value: item.value,
    variablesReference: item.children ? live.items.create(item) : 0,
    memoryReference: item.memory && memoryReference(item.memory.side, item.memory.address),
    presentationHint: item.set ? undefined : { attributes: ['readOnly'] },
  };
}

function childrenOf(live: Live, reference: number): Item[] {
  return live.items.get(reference)?.children?.() ?? [];
}

function childNamed(live: Live, reference: number, name: string): Item {
  const child = childrenOf(live, reference).find((item) => item.name === name);
  if (!child) throw new HalftrackError(`There is no variable "${name}" here.`);
  return child;
}

/** Gives an item a new value, and shows it as it then is. */
export function assign(live: Live, find: () => Item, text: string): Shown {
  const { name, set } = find();
  if (!set) throw new HalftrackError(`"${name}" cannot be changed.`);
  live.session.edit(() => set(text));
  live.client.afterResponse(() => live.client.invalidate());
  return show(live, find());
}

function watchedRange(live: Live, args: DebugProtocol.DataBreakpointInfoArguments): Required<Item>['memory'] {
  const { session } = live;
  if (args.variablesReference) {
    const { memory } = childNamed(live, args.variablesReference, args.name);
    if (!memory) throw new HalftrackError(`"${args.name}" is not in memory.`);
    return memory;
  }
  const size = args.bytes ?? 1;
  if (/^0x[\da-f]{6}$/i.test(args.name)) return { ...readReference(session, args.name), size };
  const side = args.frameId ? sideOf(threadOfFrame(session, args.frameId)) : 'drive';
  return { ...locate(session, side, args.name), size };
}

export const STATE_REQUESTS: Handlers = {
  stackTrace({ session, client }, { threadId, startFrame = 0, levels }: DebugProtocol.StackTraceArguments) {
    const thread = threadOf(session, threadId);
    const frames = callStack(session, thread).map(({ name, address, place }, depth): DebugProtocol.StackFrame => ({
      id: frameId(session, thread, depth),
      name,
      ...(place ? { ...client.place(place), column: client.firstColumn } : { line: 0, column: 0 }),
      instructionPointerReference: address === undefined ? undefined : memoryReference(sideOf(thread), address),
    }));
    return {
      stackFrames: frames.slice(startFrame, levels ? startFrame + levels : undefined),
      totalFrames: frames.length,
    };
  },
  scopes(live, args: DebugProtocol.ScopesArguments) {
    const scopes = scopesOf(live.session, threadOfFrame(live.session, args.frameId)).map(
      (scope): DebugProtocol.Scope => ({
        name: scope.name,
        presentationHint: scope.name === 'Registers' ? 'registers' : undefined,
        variablesReference: live.items.create(scope),
        expensive: false,
      }),
    );
    return { scopes };
  },
  variables(live, { variablesReference, filter, start = 0, count }: DebugProtocol.VariablesArguments) {
    const items = filter === 'indexed' ? [] : childrenOf(live, variablesReference);
    const variables = items.slice(start, count ? start + count : undefined).map((item) => ({
      name: item.name,
      type: live.client.features.supportsVariableType ? item.description : undefined,
      evaluateName: item.expression,
      ...show(live, item),
    }));
    return { variables };
  },
  setVariable(live, { variablesReference, name, value }: DebugProtocol.SetVariableArguments) {
    return assign(live, () => childNamed(live, variablesReference, name), value);
  },
  setExpression(live, args: DebugProtocol.SetExpressionArguments) {
    const thread = threadOfFrame(live.session, args.frameId);
    return assign(live, () => expressionItem(live.session, thread, args.expression), args.value);
  },
  dataBreakpointInfo(live, args: DebugProtocol.DataBreakpointInfoArguments) {
    try {
      const { side, address, size } = watchedRange(live, args);
      const range = hexWord(address) + (size > 1 ? `-${hexWord(address + size - 1)}` : '');
      return {
        dataId: `${memoryReference(side, address)}/${size}`,
        description: `${range} in the ${side === 'c64' ? 'C64' : 'drive'}`,
        accessTypes: ['read', 'write', 'readWrite'],
        canPersist: true,
      };
    } catch (error) {
      return { dataId: null, description: messageOf(error) };
    }
  },
};
