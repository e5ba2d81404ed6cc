import { itAgreesWithVice } from '../../../support/machine/recordings';

describe("the 6526, against x64sc's readings,", () => itAgreesWithVice('cia'));
