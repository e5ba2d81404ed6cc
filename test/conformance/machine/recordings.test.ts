import { readFileSync } from 'node:fs';
import { loadC64Roms } from '../../../platform/roms';
import { BASIC_CASES } from '../../support/c64/basic-cases';
import { EDITOR_CASES } from '../../support/c64/editor-cases';
import { ROUTINE_CASES } from '../../support/c64/routine-cases';
import { STATE_CASES } from '../../support/c64/state-cases';
import { KERNAL_CASES } from '../../support/c64/kernal-cases';
import { ODD_COMMANDS } from '../../support/dos/odd-commands';
import { describeWith } from '../../support/outside';
import { itAnswersAsRecorded } from '../../support/recorded';

describeWith('the recordings of the genuine ROMs', ['HALFTRACK_DRIVE_ROM', 'HALFTRACK_C64_ROMS'], (path, folder) => {
  const roms = { rom: readFileSync(path), c64Roms: loadC64Roms(folder) };
  describe('DOS', () => itAnswersAsRecorded(ODD_COMMANDS, roms.rom));
  describe('BASIC', () => itAnswersAsRecorded(BASIC_CASES, roms));
  describe("BASIC's routines", () => itAnswersAsRecorded(ROUTINE_CASES, roms));
  describe('the screen editor', () => itAnswersAsRecorded(EDITOR_CASES, roms));
  describe('the variables', () => itAnswersAsRecorded(STATE_CASES, roms));
  describe('KERNAL', () => itAnswersAsRecorded(KERNAL_CASES, roms));
});
