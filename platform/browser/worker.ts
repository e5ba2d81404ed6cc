/** Either end of a web worker. */
export interface WorkerPort {
  postMessage(message: unknown): void;
  onmessage: ((event: { data: never }) => void) | null;
  terminate(): void;
}

/** Inside a worker, its own end. */
export const ownPort = globalThis as unknown as WorkerPort;

/** In a web worker, where there are no other programs and no files but the workspace's. */
export const IN_BROWSER = (process.platform as string) === 'browser';
