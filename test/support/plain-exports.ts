// tsx makes each export a getter, which slows the emulator's inner loops. This gives core/ plain ones.
import Module from 'node:module';
import { join, sep } from 'node:path';

const CORE = join(__dirname, '..', '..', 'core') + sep;
const { load } = Module.prototype;

Module.prototype.load = function (path) {
  load.call(this, path);
  if (!path.startsWith(CORE)) return;
  const entries = Object.entries(this.exports);
  // In an import circle some values are still to come.
  if (entries.every(([, value]) => value !== undefined))
    this.exports = Object.defineProperty(Object.fromEntries(entries), '__esModule', { value: true });
};
