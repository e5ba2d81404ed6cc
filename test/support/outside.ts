// Data that is not part of the project, found through environment variables. docs/accuracy.md says where to get it.
import { existsSync } from 'node:fs';

/** Declares a suite that needs the paths in these variables, or one skipped test that says which are missing. */
export function describeWith(title: string, variables: string[], body: (...paths: string[]) => void) {
  const missing = variables.filter((name) => !process.env[name]);
  describe(title, () => {
    if (missing.length > 0) {
      console.log(`Skipping "${title}": set ${missing.join(' and ')}.`);
      it.skip(`needs ${missing.join(' and ')}`);
      return;
    }
    const paths = variables.map((name) => process.env[name]!);
    const absent = paths.find((path) => !existsSync(path));
    if (absent) throw new Error(`${title}: ${absent} does not exist`);
    body(...paths);
  });
}
