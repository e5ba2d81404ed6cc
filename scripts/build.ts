// Builds dist/: generated sources first, then the bundles.
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { masterExamples } from './examples';
import { generateAll } from './generate';
import { thirdPartyNotices } from './notices';
import { inRoot, ROOT } from './paths';
import { script } from './process';

const COMMON: BuildOptions = { absWorkingDir: ROOT, bundle: true, logLevel: 'warning', metafile: true };

const NODE_ENTRIES = {
  index: 'core/index.ts',
  firmware: 'core/machine/firmware/built-in.generated.ts',
  cli: 'cli/main.ts',
  'cli-all': 'cli/cli-all.ts',
  'cli-dir': 'cli/cli-dir.ts',
  // It holds the emulator, so it is read only for a stress run or a tuning.
  lab: 'extension/lab/lab.ts',
  extension: 'extension/main.ts',
  'debug-adapter': 'debug-adapter/main.ts',
};

/** Mostly other people's code, so their names need not stay. */
const LANGUAGE_ENTRIES = {
  // Half of the extension's size, so it is read only when a source is opened.
  'language-client': 'extension/languages/language-client.ts',
  'language-server': 'language-server/main.ts',
};

const BROWSER_ENTRIES = {
  extension: 'extension/main.ts',
  prelude: 'platform/browser/prelude.ts',
};

/** The built-in ROMs are large, so the bundles for Node share one copy. */
const SHARED_FIRMWARE: Plugin = {
  name: 'shared-firmware',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\/built-in\.generated$/ }, () => ({
      path: './firmware.js',
      external: true,
      sideEffects: false,
    })),
};

/** Puts platform/browser in the place of Node's modules. */
const WITHOUT_NODE: Plugin = {
  name: 'without-node',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:.*$/ }, ({ path }) => ({
      path: path === 'node:path' ? 'path' : 'node',
      namespace: 'browser',
    }));
    bundler.onLoad({ filter: /./, namespace: 'browser' }, ({ path }) => ({
      contents: `module.exports = require('./platform/browser/${path}');`,
      resolveDir: ROOT,
    }));
  },
};

/** Each `webview/NAME/main.ts` is a page, built to `dist/webview/NAME.js` and `.css`. */
function webviewEntries(): Record<string, string> {
  const pages = readdirSync(inRoot('webview')).filter((name) => existsSync(inRoot('webview', name, 'main.ts')));
  return Object.fromEntries(pages.map((name) => [name, `webview/${name}/main.ts`]));
}

async function main(): Promise<void> {
  generateAll();
  rmSync(inRoot('dist', 'browser'), { recursive: true, force: true });
  const { version } = JSON.parse(readFileSync(inRoot('package.json'), 'utf8')) as { version: string };
  const define = { 'process.env.HALFTRACK_VERSION': JSON.stringify(version) };
  const forNode: BuildOptions = {
    ...COMMON,
    outdir: 'dist',
    platform: 'node',
    target: 'node20',
    external: ['vscode', './language-client.js', './lab.js', './cli-all.js', './cli-dir.js'],
    plugins: [SHARED_FIRMWARE],
    supported: { 'dynamic-import': false },
    // Names stay, for stack traces and profiles.
    minifyWhitespace: true,
    lineLimit: 500,
    define,
  };
  const results = await Promise.all([
    build({ ...forNode, entryPoints: NODE_ENTRIES }),
    build({ ...forNode, entryPoints: LANGUAGE_ENTRIES, minifySyntax: true, minifyIdentifiers: true }),
    build({
      ...COMMON,
      entryPoints: BROWSER_ENTRIES,
      outdir: 'dist/browser',
      format: 'cjs',
      target: 'es2022',
      minify: true,
      external: ['vscode', './lab.js'],
      // A file NAME.browser.ts stands in for NAME.ts.
      resolveExtensions: ['.browser.ts', '.ts', '.js', '.json'],
      inject: ['platform/browser/globals.ts'],
      plugins: [WITHOUT_NODE],
      define,
    }),
    build({
      ...COMMON,
      entryPoints: ['core/index.ts'],
      outfile: 'dist/index.browser.mjs',
      format: 'esm',
      target: 'es2022',
      minifyWhitespace: true,
      lineLimit: 500,
    }),
    build({
      ...COMMON,
      entryPoints: webviewEntries(),
      outdir: 'dist/webview',
      minify: true,
      target: 'es2022',
      loader: { '.ttf': 'file', '.svg': 'file' },
    }),
  ]);
  writeFileSync(inRoot('dist', 'index.d.ts'), "export * from './types/index.js';\n");
  const inputs = results.flatMap((result) => Object.keys(result.metafile?.inputs ?? {}));
  writeFileSync(inRoot('dist', 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs));
  masterExamples();
}

script(main);
