import type { DebugProtocol } from '@vscode/debugprotocol';
import { hexWord } from '../../core/bytes';
import { HalftrackError } from '../../core/errors';
import { instructionsAround } from '../../core/workbench/debug/source/instructions';
import type { Handlers } from '../launch';
import { memoryReference, readReference } from '../references';

const MEMORY_SIZE = 0x10000;

export const MEMORY_REQUESTS: Handlers = {
  readMemory({ session, client }, args: DebugProtocol.ReadMemoryArguments): DebugProtocol.ReadMemoryResponse['body'] {
    const { side, address } = readReference(session, args.memoryReference, args.offset);
    const reference = memoryReference(side, address);
    client.showsMemory(args.memoryReference);
    if (address < 0) return { address: reference, unreadableBytes: Math.min(-address, args.count) };
    const count = Math.max(0, Math.min(args.count, MEMORY_SIZE - address));
    const data = Buffer.from(session.processor(side).read(address, count)).toString('base64');
    return { address: reference, data, unreadableBytes: args.count - count || undefined };
  },
  writeMemory({ session, client }, args: DebugProtocol.WriteMemoryArguments) {
    const { side, address } = readReference(session, args.memoryReference, args.offset);
    const processor = session.processor(side);
    const bytes = Buffer.from(args.data, 'base64');
    const blocked = bytes.findIndex((_, i) => !processor.canWrite(address + i));
    if (blocked >= 0 && !args.allowPartial)
      throw new HalftrackError(`${hexWord(address + blocked)} is neither RAM nor a chip's register.`);
    const written = blocked < 0 ? bytes : bytes.subarray(0, blocked);
    if (written.length > 0) session.edit(() => processor.write(address, written));
    client.afterResponse(() => client.invalidate());
    return { bytesWritten: written.length };
  },
  disassemble({ session, client }, args: DebugProtocol.DisassembleArguments) {
    const { side, address } = readReference(session, args.memoryReference, args.offset);
    const { instructionOffset = 0, instructionCount } = args;
    if (Math.abs(instructionOffset) > MEMORY_SIZE || instructionCount > MEMORY_SIZE)
      throw new HalftrackError(`Memory holds at most ${MEMORY_SIZE} instructions.`);
    const instructions = instructionsAround(session, side, address, instructionOffset, instructionCount).map(
      ({ address, bytes, text, label, place }): DebugProtocol.DisassembledInstruction => ({
        address: memoryReference(side, address),
        instruction: text,
        instructionBytes: bytes,
        symbol: label,
        location: place && client.source(place.source),
        line: place && client.line(place.line),
        presentationHint: bytes === undefined ? 'invalid' : undefined,
      }),
    );
    return { instructions };
  },
};
