import { setTimeout as sleep } from 'node:timers/promises';

/** Waits until `probe` gives something truthy, and returns it. `what` names it in the failure. */
export async function until<T>(what: string, probe: () => T | PromiseLike<T>) {
  for (let tries = 0; tries < 600; tries++) {
    const value = await probe();
    if (value) return value;
    await sleep(100);
  }
  throw new Error(`Never happened: ${what}`);
}
