// Lets the two servers' bundles for Node run in web workers, so that the package need not hold them twice.
import * as globals from './globals';
import * as node from './node';
import * as path from './path';

/** firmware.js runs next, and leaves its exports here. */
const module = { exports: {} };

function require(name: string): object {
  if (name === './firmware.js') return module.exports;
  return /^(node:)?path$/.test(name) ? path : { ...node, createRequire: () => require };
}

Object.assign(globalThis, globals, { require, module });
