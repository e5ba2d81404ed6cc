import { itIsWhatViceDoes } from '../../support/machine/recordings';
import { describeWith } from '../../support/outside';

describeWith("the recordings of x64sc's chips", ['HALFTRACK_VICE'], (vice) => {
  for (const subject of ['vic', 'cia', 'via', 'decimal'] as const) itIsWhatViceDoes(subject, vice);
});
