import type { DebugProtocol } from '@vscode/debugprotocol';
import { hexWord } from '../../core/bytes';
import { HalftrackError } from '../../core/errors';
import { runBack, stepBack } from '../../core/workbench/debug/motion/back';
import { runOn } from '../../core/workbench/debug/motion/run';
import { step, type StepKind } from '../../core/workbench/debug/motion/step';
import { sideOf } from '../../core/workbench/debug/types';
import type { Handlers, Launch } from '../launch';
import { threadOf } from '../references';

const stepping =
  (kind: StepKind) =>
  (launch: Launch, { threadId, granularity }: DebugProtocol.NextArguments): void =>
    launch.move(step(launch.session, threadOf(launch.session, threadId), kind, granularity));

export const EXECUTION_REQUESTS: Handlers = {
  continue(launch) {
    launch.move(runOn(launch.session));
    return { allThreadsContinued: true };
  },
  next: stepping('over'),
  stepIn: stepping('in'),
  stepOut: stepping('out'),
  stepBack(launch, { threadId, granularity }: DebugProtocol.StepBackArguments) {
    launch.move(stepBack(launch.session, threadOf(launch.session, threadId), granularity));
  },
  reverseContinue(launch) {
    launch.move(runBack(launch.session));
  },
  pause(launch, { threadId }: DebugProtocol.PauseArguments) {
    const thread = threadOf(launch.session, threadId || 1);
    if (!launch.runner.running) return;
    launch.runner.halt();
    launch.client.afterResponse(() => launch.stopped({ reason: 'pause', thread }));
  },
  gotoTargets({ session, client }, { source, line }: DebugProtocol.GotoTargetsArguments) {
    const found = session.code.codeFrom(client.pathOf(source), client.ourLine(line));
    const side = sideOf(session.lastStop?.thread ?? 'drive');
    const addresses = found?.lines.flatMap((each) => session.code.addressOf(side, each) ?? []) ?? [];
    return {
      targets: addresses.map((id) => ({ id, label: hexWord(id), line: client.line(found?.place.line ?? line) })),
    };
  },
  goto(launch, { threadId, targetId }: DebugProtocol.GotoArguments) {
    const thread = threadOf(launch.session, threadId);
    if (thread === 'basic') throw new HalftrackError('Only machine code can jump to another line.');
    launch.session.edit(() => launch.session.processor(thread).setRegister('PC', targetId));
    launch.client.afterResponse(() => launch.stopped({ reason: 'goto', thread }));
  },
  exceptionInfo({ session: { lastStop } }): DebugProtocol.ExceptionInfoResponse['body'] {
    if (lastStop?.reason !== 'exception') throw new HalftrackError('The machine has not stopped on an exception.');
    return { exceptionId: lastStop.event ?? 'error', description: lastStop.text, breakMode: 'always' };
  },
};
