/** A key as `Ctrl+Alt+Shift+ArrowUp`. Command counts as Ctrl, and letters are lower case. */
function chordOf(event: KeyboardEvent): string {
  const modifiers = [
    event.ctrlKey || event.metaKey ? 'Ctrl+' : '',
    event.altKey ? 'Alt+' : '',
    event.shiftKey ? 'Shift+' : '',
  ];
  return (
    modifiers.join('') + (event.key === ' ' ? 'Space' : event.key.length === 1 ? event.key.toLowerCase() : event.key)
  );
}

/** Keeps a key from the browser, and from VS Code's own key bindings. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

/** Runs the action for a key, and says whether it had one. */
export function dispatch(event: KeyboardEvent, actions: Partial<Record<string, () => void>>): boolean {
  const action = actions[chordOf(event)];
  if (!action) return false;
  consume(event);
  action();
  return true;
}

/** Actions for keys that move a cursor by these steps. With Shift they extend the selection. */
export function cursorKeys(
  steps: Record<string, number>,
  move: (step: number, extend: boolean) => void,
): Record<string, () => void> {
  return Object.fromEntries(
    Object.entries(steps).flatMap(([key, step]) => [
      [key, () => move(step, false)],
      [`Shift+${key}`, () => move(step, true)],
    ]),
  );
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** The value of `data-vscode-context`, which picks the context menu that the manifest declares for a section. */
export function menuContext(webviewSection: string, isProgram = false): string {
  return JSON.stringify({ webviewSection, isProgram, preventDefaultContextMenuItems: true });
}
