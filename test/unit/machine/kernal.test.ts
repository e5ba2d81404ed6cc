import { EDITOR_CASES } from '../../support/c64/editor-cases';
import { KERNAL_CASES } from '../../support/c64/kernal-cases';
import { itAnswersAsRecorded } from '../../support/recorded';

describe("the built-in screen editor, against the genuine ROM's answers", () => itAnswersAsRecorded(EDITOR_CASES));
describe("the built-in KERNAL, against the genuine ROM's answers", () => itAnswersAsRecorded(KERNAL_CASES));
