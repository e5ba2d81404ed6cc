import { type Browser, chromium } from 'playwright-core';
import { findProgram, isRoot } from '../process';

/** The Chromium on PATH, headless, able to reach this machine only. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: findProgram('chromium'),
    chromiumSandbox: !isRoot(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-proxy-server',
      '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1',
    ],
  });
}
