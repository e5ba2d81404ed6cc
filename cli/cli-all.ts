import { registerAsm } from './commands/asm';
import { registerBasic } from './commands/basic';
import { registerDap } from './commands/dap';
import { registerDisk } from './commands/disk';
import { registerLab } from './commands/lab';
import { registerLsp } from './commands/lsp';
import { registerRun } from './commands/run';
import { runProgram } from './program';

runProgram([registerDisk, registerBasic, registerAsm, registerRun, registerLab, registerDap, registerLsp]);
