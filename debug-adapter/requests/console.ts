// The Debug Console, watches and hovers.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { DRIVE_LABELS } from '../../core/workbench/addresses';
import { typeText } from '../../core/workbench/debug/keys';
import { FLAGS, REGISTERS } from '../../core/workbench/debug/processor';
import { expressionItem } from '../../core/workbench/debug/state/expressions';
import { wedge } from '../../core/workbench/debug/wedge';
import type { Handlers, Launch } from '../launch';
import { driveInFocus, threadOfFrame } from '../references';
import { assign, show } from './state';

type Answer = DebugProtocol.EvaluateResponse['body'];

const plain = (result: string): Answer => ({ result, variablesReference: 0 });

/** `A = $10` or `[$1C00] = 0`. In BASIC, `=` also compares, so there a `?` asks. */
const ASSIGNMENT = /^\s*([\w.$%]+(?:\([^=]*\))?|\[[^=]*\])\s*=(?!=)(.+)$/s;
/** `@name` is a cheap label in an expression, but on its own in the console it is for the DOS. */
const WEDGE = /^\s*@/;

function fromConsole(launch: Launch, text: string, frameId?: number): Answer | undefined {
  const { session, client, runner } = launch;
  if (WEDGE.test(text)) {
    const { text: result, changed } = wedge(session, text, driveInFocus(session, frameId).unit);
    if (changed)
      client.afterResponse(() =>
        runner.running
          ? client.invalidate()
          : launch.stopped({ reason: 'pause', thread: session.lastStop?.thread ?? 'drive' }),
      );
    return plain(result);
  }
  if (runner.running && session.rig.c64) {
    // A program that asks for one key must not be given a RETURN after it.
    const wantsLine = session.basic?.wantsLine ?? true;
    typeText(session, wantsLine || text === '' ? `${text}\n` : text);
    return plain('');
  }
  const [, target, value] = ASSIGNMENT.exec(text) ?? [];
  if (!target) return undefined;
  const { value: result, ...rest } = assign(
    launch,
    () => expressionItem(session, threadOfFrame(session, frameId), target),
    value,
  );
  return { result, ...rest };
}

export const CONSOLE_REQUESTS: Handlers = {
  evaluate(launch, { expression, frameId, context }: DebugProtocol.EvaluateArguments): Answer {
    const isTyped = context === 'repl' || (context === undefined && WEDGE.test(expression));
    const answer = isTyped ? fromConsole(launch, expression, frameId) : undefined;
    if (answer) return answer;
    const item = expressionItem(launch.session, threadOfFrame(launch.session, frameId), expression);
    const { value, ...rest } = show(launch, item);
    return { result: value, type: item.description, ...rest };
  },
  completions({ session, runner, client }, { frameId, text, column }: DebugProtocol.CompletionsArguments) {
    if (runner.running || threadOfFrame(session, frameId) === 'basic') return { targets: [] };
    const labels = [...session.code.own.flatMap(({ symbols }) => symbols), ...DRIVE_LABELS, ...session.rig.rom.labels];
    const names = new Set([...REGISTERS, ...FLAGS, 'cycles', ...labels.map(({ name }) => name)]);
    const { length } = /[\w.@]*$/.exec((text ?? '').slice(0, column - client.firstColumn).slice(-100))?.[0] ?? '';
    return { targets: [...names].map((label) => ({ label, type: 'variable', length })) };
  },
};
