export { assemble, outputFile, type AssembleOptions, type Assembly, type OutputFormat } from './assemble';
export type { DebugInfo, DebugSpan, DebugSymbol, SourcePlace } from './debug-info';
export { formatDiagnostic, type Diagnostic } from './diagnostic';
export type { SourceFiles } from './sources';
export { disassemble, type DisassembleOptions, type Disassembly } from './disassemble';
export { readDebugInfo } from './readers';
