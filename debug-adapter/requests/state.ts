import type { DebugProtocol } from '@vscode/debugprotocol';
import { hexWord } from '../../core/bytes';
import { HalftrackError, messageOf } from '../../core/errors';
import { callStack } from '../../core/workbench/debug/state/call-stack';
import { expressionItem, locate } from '../../core/workbench/debug/state/expressions';
import type { Item } from '../../core/workbench/debug/state/item';
import { scopesOf } from '../../core/workbench/debug/state/scopes';
import { sideOf } from '../../core/workbench/debug/types';
import type { Handlers, Launch } from '../launch';
import { frameId, memoryReference, readReference, threadOf, threadOfFrame } from '../references';

type Shown = Pick<DebugProtocol.Variable, 'value' | 'variablesReference' | 'memoryReference' | 'presentationHint'>;

/** The part of a variable that variables, watches and assignments share. */
export function show(launch: Launch, item: Item): Shown {
  return {
    value: item.value,
    variablesReference: item.children ? launch.items.create(item) : 0,
    memoryReference: item.memory && memoryReference(item.memory.side, item.memory.address),
    presentationHint: item.set ? undefined : { attributes: ['readOnly'] },
  };
}

function childrenOf(launch: Launch, reference: number): Item[] {
  return launch.items.get(reference)?.children?.() ?? [];
}

function childNamed(launch: Launch, reference: number, name: string): Item {
  const child = childrenOf(launch, reference).find((item) => item.name === name);
  if (!child) throw new HalftrackError(`There is no variable "${name}" here.`);
  return child;
}

/** Gives an item a new value, and shows it as it then is. */
export function assign(launch: Launch, find: () => Item, text: string): Shown {
  const { name, set } = find();
  if (!set) throw new HalftrackError(`"${name}" cannot be changed.`);
  launch.session.edit(() => set(text));
  launch.client.afterResponse(() => launch.client.invalidate());
  return show(launch, find());
}

function watchedRange(launch: Launch, args: DebugProtocol.DataBreakpointInfoArguments): Required<Item>['memory'] {
  const { session } = launch;
  if (args.variablesReference) {
    const { memory } = childNamed(launch, args.variablesReference, args.name);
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
  scopes(launch, args: DebugProtocol.ScopesArguments) {
    const scopes = scopesOf(launch.session, threadOfFrame(launch.session, args.frameId)).map(
      (scope): DebugProtocol.Scope => ({
        name: scope.name,
        presentationHint: scope.name === 'Registers' ? 'registers' : undefined,
        variablesReference: launch.items.create(scope),
        expensive: false,
      }),
    );
    return { scopes };
  },
  variables(launch, { variablesReference, filter, start = 0, count }: DebugProtocol.VariablesArguments) {
    const items = filter === 'indexed' ? [] : childrenOf(launch, variablesReference);
    const variables = items.slice(start, count ? start + count : undefined).map((item) => ({
      name: item.name,
      type: launch.client.features.supportsVariableType ? item.description : undefined,
      evaluateName: item.expression,
      ...show(launch, item),
    }));
    return { variables };
  },
  setVariable(launch, { variablesReference, name, value }: DebugProtocol.SetVariableArguments) {
    return assign(launch, () => childNamed(launch, variablesReference, name), value);
  },
  setExpression(launch, args: DebugProtocol.SetExpressionArguments) {
    const thread = threadOfFrame(launch.session, args.frameId);
    return assign(launch, () => expressionItem(launch.session, thread, args.expression), args.value);
  },
  dataBreakpointInfo(launch, args: DebugProtocol.DataBreakpointInfoArguments) {
    try {
      const { side, address, size } = watchedRange(launch, args);
      const range = hexWord(address) + (size > 1 ? `-${hexWord(address + size - 1)}` : '');
      return {
        dataId: `${memoryReference(side, address)}/${size}`,
        description: `${range} in ${launch.session.processor(side).title}`,
        accessTypes: ['read', 'write', 'readWrite'],
        canPersist: true,
      };
    } catch (error) {
      return { dataId: null, description: messageOf(error) };
    }
  },
};
