import type { DebugProtocol } from '@vscode/debugprotocol';
import { hexWord } from '../../core/bytes';
import { HalftrackError } from '../../core/errors';
import { runBack, stepBack } from '../../core/workbench/debug/motion/back';
import { runOn } from '../../core/workbench/debug/motion/run';
import { step, type StepKind } from '../../core/workbench/debug/motion/step';
import { sideOf } from '../../core/workbench/debug/types';
import type { Handlers, Live } from '../live';
import { threadOf } from '../references';

const stepping =
  (kind: StepKind) =>
  (live: Live, { threadId, granularity }: DebugProtocol.NextArguments): void =>
    live.move(step(live.session, threadOf(live.session, threadId), kind, granularity));

export const EXECUTION_REQUESTS: Handlers = {
  continue(live) {
    live.move(runOn(live.session));
    return { allThreadsContinued: true };
  },
  next: stepping('over'),
  stepIn: stepping('in'),
  stepOut: stepping('out'),
  stepBack(live, { threadId, granularity }: DebugProtocol.StepBackArguments) {
    live.move(stepBack(live.session, threadOf(live.session, threadId), granularity));
  },
  reverseContinue(live) {
    live.move(runBack(live.session));
  },
  pause(live, { threadId }: DebugProtocol.PauseArguments) {
    const thread = threadOf(live.session, threadId || 1);
    if (!live.runner.running) return;
    live.runner.halt();
    live.client.afterResponse(() => live.stopped({ reason: 'pause', thread }));
  },
  gotoTargets({ session, client }, { source, line }: DebugProtocol.GotoTargetsArguments) {
    const found = session.code.codeFrom(client.pathOf(source), client.ourLine(line));
    const side = sideOf(session.lastStop?.thread ?? 'drive');
    const addresses = found?.lines.flatMap((each) => session.code.addressOf(side, each) ?? []) ?? [];
    return {
      targets: addresses.map((id) => ({ id, label: hexWord(id), line: client.line(found?.place.line ?? line) })),
    };
  },
  goto(live, { threadId, targetId }: DebugProtocol.GotoArguments) {
    const thread = threadOf(live.session, threadId);
    if (thread === 'basic') throw new HalftrackError('Only machine code can jump to another line.');
    live.session.edit(() => live.session.processor(thread).setRegister('PC', targetId));
    live.client.afterResponse(() => live.stopped({ reason: 'goto', thread }));
  },
  exceptionInfo({ session: { lastStop } }): DebugProtocol.ExceptionInfoResponse['body'] {
    if (lastStop?.reason !== 'exception') throw new HalftrackError('The machine has not stopped on an exception.');
    return { exceptionId: lastStop.event ?? 'error', description: lastStop.text, breakMode: 'always' };
  },
};
