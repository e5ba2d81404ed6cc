// What a page's modules need of a browser, so that unit tests can load them. Import it before anything from webview/.
/* eslint-disable @typescript-eslint/no-explicit-any */

/** What the page has sent to the extension. */
export const posted: any[] = [];

Object.assign(globalThis, {
  acquireVsCodeApi: () => ({ postMessage: (message: unknown) => posted.push(message), getState() {}, setState() {} }),
});

// The toolkit's controls need a document as they load.
const toolkit = require.resolve('@vscode/webview-ui-toolkit');
const anything: any = new Proxy(() => {}, { get: () => anything, apply: () => anything });
require.cache[toolkit] = { loaded: true, exports: anything } as any;

/** Loads modules that listen to the window as they start. Other libraries must not see a window. */
export function loadPage<T>(load: () => T) {
  Object.assign(globalThis, { window: { addEventListener() {} } });
  try {
    return load();
  } finally {
    delete (globalThis as any).window;
  }
}

/** Every handler of one kind in a template, such as `@keydown`, in the order of the page. */
export function handlers(template: any, attribute: string): ((event: unknown) => void)[] {
  if (Array.isArray(template)) return template.flatMap((each) => handlers(each, attribute));
  return (template?.strings ? template.values : []).flatMap((value: any, i: number) =>
    template.strings[i].endsWith(`${attribute}=`) ? [value] : handlers(value, attribute),
  );
}

/** A key press, as `Ctrl+Alt+x`. */
export function key(chord: string) {
  const has = (modifier: string) => chord.includes(`${modifier}+`);
  const flags = { ctrlKey: has('Ctrl'), altKey: has('Alt'), shiftKey: has('Shift'), metaKey: has('Meta') };
  const methods = { preventDefault() {}, stopPropagation() {}, getModifierState: has };
  return { key: chord.replace(/^(\w+\+)+(?=.)/, ''), ...flags, ...methods };
}
