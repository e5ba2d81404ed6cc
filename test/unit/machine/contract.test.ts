import { checkContract, CONTRACT } from '../../support/dos/contract';

describe("the built-in DOS's entry points", () => {
  for (const [title, each] of Object.entries(CONTRACT)) it(title, () => checkContract(each));
});
