import { BASIC_CASES } from '../../support/c64/basic-cases';
import { itAnswersAsRecorded } from '../../support/recorded';

describe("the built-in BASIC, against the genuine ROM's answers", () => itAnswersAsRecorded(BASIC_CASES));
