import { BASIC_CASES } from '../../support/c64/basic-cases';
import { ROUTINE_CASES } from '../../support/c64/routine-cases';
import { STATE_CASES } from '../../support/c64/state-cases';
import { itAnswersAsRecorded } from '../../support/recorded';

describe("the built-in BASIC's routines, against the genuine ROM's answers", () => itAnswersAsRecorded(ROUTINE_CASES));
describe("the built-in BASIC's variables, against the genuine ROM's", () => itAnswersAsRecorded(STATE_CASES));
describe("the built-in BASIC, against the genuine ROM's answers", () => itAnswersAsRecorded(BASIC_CASES));
