import { registerDir } from './commands/disk/dir';
import { runProgram } from './program';

runProgram([registerDir]);
