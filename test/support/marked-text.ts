// Texts in which «guillemets» mark the places that a test expects to be reported.

export const unmarked = (text: string) => text.replace(/[«»]/g, '');

/** The marks of a text in their order. Rows and columns count from 0. */
export function marksOf(text: string) {
  return text.split('\n').flatMap((line, row) => {
    const open: { row: number; start: number; end: number }[] = [];
    return [...line.matchAll(/[«»]/g)].flatMap(({ 0: mark, index }, before) => {
      if (mark === '«') return (open[open.length] = { row, start: index - before, end: NaN });
      open.pop()!.end = index - before;
      return [];
    });
  });
}
