import { itAgreesWithVice } from '../../../support/machine/recordings';

describe("the VIC-II, against x64sc's pictures and readings,", () => itAgreesWithVice('vic'));
