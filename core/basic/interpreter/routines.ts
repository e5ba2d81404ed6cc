// All of BASIC's native routines. firmware/basic/natives.asm has the address and the contract of each.
import { DISK_ROUTINES } from './disk-routines';
import { FRAME_ROUTINES } from './frames';
import { NUMBER_ROUTINES } from './number-routines';
import { PROGRAM_ROUTINES } from './program-routines';
import type { Routines } from './runtime';
import { STRING_ROUTINES } from './string-routines';
import { VARIABLE_ROUTINES } from './variable-routines';

export const ROUTINES: Routines = {
  ...PROGRAM_ROUTINES,
  ...FRAME_ROUTINES,
  ...VARIABLE_ROUTINES,
  ...STRING_ROUTINES,
  ...NUMBER_ROUTINES,
  ...DISK_ROUTINES,
};
