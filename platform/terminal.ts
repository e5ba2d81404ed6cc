/** Text made safe for a terminal: control characters other than line feed and tab show as `{$1b}`. */
export function forTerminal(text: string): string {
  return text.replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/g, (c) => `{$${c.charCodeAt(0).toString(16).padStart(2, '0')}}`);
}
