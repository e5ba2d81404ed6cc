// Lets the debug adapter's bundle for Node run in a web worker, so that the package need not hold the machine twice.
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
