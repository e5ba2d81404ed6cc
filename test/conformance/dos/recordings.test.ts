import { readFileSync } from 'node:fs';
import { ODD_COMMANDS } from '../../support/dos/odd-commands';
import { describeWith } from '../../support/outside';
import { itAnswersAsRecorded } from '../../support/recorded';

describeWith('the recordings of the genuine 1541-II ROM', ['HALFTRACK_DRIVE_ROM'], (path) =>
  itAnswersAsRecorded(ODD_COMMANDS, readFileSync(path)),
);
