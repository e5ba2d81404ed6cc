/** The page's end of its link to the extension. */
export interface Host<FromPage, Saved> {
  post(message: FromPage): void;
  /** What `save` was last given. It outlives the page being hidden and the window being reloaded. */
  saved(): Saved | undefined;
  save(state: Saved): void;
}

/** Call once. Messages are taken only from VS Code's frame around the page. */
export function connect<ToPage, FromPage, Saved = never>(onMessage: (message: ToPage) => void): Host<FromPage, Saved> {
  const api = acquireVsCodeApi<Saved>();
  window.addEventListener('message', (event: MessageEvent<ToPage>) => {
    if (event.origin === window.origin) onMessage(event.data);
  });
  return {
    post: (message) => api.postMessage(message),
    saved: () => api.getState(),
    save: (state) => void api.setState(state),
  };
}
