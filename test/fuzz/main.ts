// npm run fuzz -- [--runs N] [--seed N] [WORD...]   Inputs that cause a fault are kept in out/fuzz.
import { mkdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { inRoot } from '../../scripts/paths';
import { script } from '../../scripts/process';
import { campaign } from './campaign';
import { allTargets } from './catalogue';
import { mutator } from './mutate';

script(async () => {
  const { values, positionals: words } = parseArgs({
    allowPositionals: true,
    options: { runs: { type: 'string', default: '100000' }, seed: { type: 'string', default: '1' } },
  });
  const seed = Number(values.seed);
  for (const { file, target } of allTargets()) {
    if (words.length > 0 && !words.some((word) => file.includes(word) || target.name.includes(word))) continue;
    const { ran, refused, faults } = await campaign(file, target.name, Number(values.runs), seed);
    console.log(`${target.name}: ${ran} inputs, ${refused} refused, ${faults.length} faults`);
    for (const { index, fault } of faults) {
      const kept = inRoot('out', 'fuzz', `${target.name.replace(/\W+/g, '-')}-${seed}-${index}`);
      mkdirSync(inRoot('out', 'fuzz'), { recursive: true });
      writeFileSync(kept, mutator(target.seeds(), target.words ?? [], seed)(index));
      console.log(`  ${kept}\n  ${fault.split('\n').slice(0, 6).join('\n  ').slice(0, 1500)}`);
      process.exitCode = 1;
    }
  }
});
