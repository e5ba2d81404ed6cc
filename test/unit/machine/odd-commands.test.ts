import { ODD_COMMANDS } from '../../support/dos/odd-commands';
import { itAnswersAsRecorded } from '../../support/recorded';

describe('the built-in DOS, given odd names and commands', () => itAnswersAsRecorded(ODD_COMMANDS));
