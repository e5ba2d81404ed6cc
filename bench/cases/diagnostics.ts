// From a key press to the language server's diagnostics, over its real connection.
import { startServer } from '../../test/support/lsp';
import { library, scratch, timesOf } from '../product';
import { latencyRow, median, type Row } from '../row';

const RUNS = 15;
const MARK = 'typing';

function basicProgram(scale: number): string {
  const lines = [`1 rem ${MARK}`];
  const bodies = [
    (line: number) => `for i=1 to 10:a(i)=a(i-1)*2+${line}:next i`,
    (line: number) => `if b$="x" then print "line";left$(b$,2):goto ${line - 1}`,
    () => 'open 15,8,15:print#15,"u1 2 0 18 0":close 15',
    () => 'data 169,0,141,0,28,96',
  ];
  const perRound = library.tokenize(bodies.map((body, index) => `${1000 + index} ${body(1000)}`).join('\n')).length - 4;
  const count = Math.ceil((38 * 1024 * scale) / perRound) * bodies.length;
  for (let line = 2; line <= count; line++) lines.push(`${line} ${bodies[line % bodies.length](line)}`);
  return lines.join('\n');
}

function source(scale: number): string {
  const routine = (index: number): string => `; Waits for byte ${index}.
!zone {
read_${index}
.wait   bit $1c00
        bmi .wait
        lda table_${index} + 1
        ; only its low bits count
        and #%00001111
table_${index} = $0300 + ${index % 256}
}`;
  return `; ${MARK}\n* = $0300\n${Array.from({ length: 500 * scale }, (_, index) => routine(index)).join('\n')}`;
}

export async function measure(): Promise<Row[]> {
  const server = await startServer(scratch);
  const rows: Row[] = [];
  for (const [what, extension, make] of [
    ['a 38 KB BASIC program', 'bas', basicProgram],
    ['a 5,000-line source', 'asm', source],
  ] as const) {
    const typing = async (scale: number): Promise<number[]> => {
      const document = await server.open(`${scale}.${extension}`, make(scale));
      return timesOf(RUNS, () => document.insert(MARK, 'x'));
    };
    const [small, large] = [await typing(1), median(await typing(10))];
    const linear = 10 * median(small);
    rows.push(latencyRow(`diagnostics after a key press in ${what}`, small, 50), {
      work: 'at ten times the size',
      measured: `${large.toFixed(0)} ms`,
      target: `linear: ${linear.toFixed(0)} ms`,
      met: large <= linear,
    });
  }
  await server.stop();
  return rows;
}
