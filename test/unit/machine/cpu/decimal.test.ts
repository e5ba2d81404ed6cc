import { itAgreesWithVice } from '../../../support/machine/recordings';

describe("decimal mode with any digits, against x64sc's results and flags,", () => itAgreesWithVice('decimal'));
