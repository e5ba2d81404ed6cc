import { itAgreesWithVice } from '../../../support/machine/recordings';

describe("the 6522, against x64sc's readings,", () => itAgreesWithVice('via'));
