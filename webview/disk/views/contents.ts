// What the chosen file is: a picture, a text, records or bytes. A deleted file or a run of sectors can be shown too.
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { live } from 'lit/directives/live.js';
import { readContents, sectorRun, type Contents } from '../../../core/contents/contents';
import {
  CONTENT_KINDS,
  GEOS_KINDS,
  guessKind,
  RAW_KINDS,
  type ContentKind,
  type Viewable,
} from '../../../core/contents/kinds';
import { findDeleted, readDeleted } from '../../../core/disk/check/deleted';
import type { Disk } from '../../../core/disk/disk';
import { asciiAsPetscii, quotedName } from '../../../core/disk/dos/names';
import { isArt } from '../../../core/disk/dos/ownership';
import { readFile } from '../../../core/disk/files/read';
import { blockText } from '../../../core/disk/geometry';
import { messageOf } from '../../../core/errors';
import type { Charset } from '../../../core/petscii/unicode';
import { encodePng } from '../../../core/png';
import { button, iconButton } from '../../shared/controls';
import { pictureCanvas } from '../../shared/picture';
import { clamp } from '../keys';
import { chosenKinds, currentEntry, fileKey, kindOf, perDisk, post, run, showView, state, update } from '../state';
import { fact } from './parts';
import { recordTable } from './records';

/** One screen of bitmap. */
const USUAL_RUN = 32;
const MAX_RUN = 256;
const LINES_PER_PART = 100;
/** These are made to fit the pane. The others are drawn at whole multiples, since their single pixels are to be read. */
const PAINTINGS: readonly string[] = ['koala', 'art-studio', 'advanced-art-studio', 'doodle', 'geopaint'];
const DOCUMENTS: readonly string[] = ['petscii', 'screen-codes', 'basic', 'geowrite'];

export const deletedOn = perDisk(findDeleted);

interface Subject {
  /** The same for as long as the bytes are. */
  readonly key: string;
  readonly title: string;
  readonly kind: ContentKind;
  read(): Viewable;
  choose(kind: ContentKind): void;
}

/** The character set that the user has picked for what is shown. */
let picked: { key: string; charset: Charset } | undefined;
let last: { disk: Disk; key: string; file: Viewable; contents: Contents | string } | undefined;
let zoomed = false;

function subjectOf(disk: Disk): Subject | undefined {
  const { sectors, selection, deleted } = state;
  if (sectors) {
    const wanted = { ...sectors, start: selection.block };
    const choose = (kind: ContentKind): void => update({ sectors: { ...sectors, kind } });
    return {
      key: JSON.stringify(wanted),
      title: `From ${blockText(wanted.start)}`,
      kind: sectors.kind,
      read: () => sectorRun(disk, wanted),
      choose,
    };
  }
  const gone = deleted === undefined ? undefined : deletedOn(disk).at(deleted);
  const entry = currentEntry(disk);
  const file = gone ?? (entry && !isArt(disk, entry) ? entry : undefined);
  if (!file) return undefined;
  const read = (): Viewable => (gone ? readDeleted(disk, gone) : readFile(disk, entry?.slot ?? 0));
  const kind = !gone && entry ? kindOf(disk, entry) : (chosenKinds.get(fileKey(file)) ?? guessKind(read()));
  const choose = (chosen: ContentKind): void => {
    chosenKinds.set(fileKey(file), chosen);
    update({});
  };
  return { key: `${deleted} ${fileKey(file)}`, title: quotedName(file), kind, read, choose };
}

/** The contents, or why the file cannot be shown as that kind. */
function shown(disk: Disk, { key: own, kind, read }: Subject): NonNullable<typeof last> {
  const charset = picked?.key === own ? picked.charset : kind === 'basic' ? state.charset : undefined;
  const key = `${own} ${kind} ${charset}`;
  if (last?.disk === disk && last.key === key) return last;
  const file = read();
  try {
    return (last = { disk, key, file, contents: readContents(file, { kind, charset }) });
  } catch (error) {
    return (last = { disk, key, file, contents: messageOf(error) });
  }
}

export function exportAs({ picture, text, kind }: Contents, name?: Uint8Array): void {
  const [png, bytes] = [picture && encodePng(picture), text === undefined ? undefined : new TextEncoder().encode(text)];
  post({ type: 'export', name, png, text: bytes, prefersText: DOCUMENTS.includes(kind) });
}

export function exportContents(disk: Disk): void {
  const subject = subjectOf(disk);
  const { file, contents } = subject ? shown(disk, subject) : {};
  if (file && typeof contents === 'object') exportAs(contents, file.geos ? asciiAsPetscii(file.name) : file.name);
  else showView('contents');
}

export function showAsGraphics(): void {
  state.sectors ??= { count: USUAL_RUN, linked: false, skip: 0, kind: 'charset' };
  showView('contents');
}

/** A long text is laid out only where it is looked at. */
function textParts(text: string): TemplateResult[] {
  const lines = text.split(/(?<=\n)/);
  return Array.from(
    { length: Math.ceil(lines.length / LINES_PER_PART) },
    (_, i) => html`<div>${lines.slice(i * LINES_PER_PART, (i + 1) * LINES_PER_PART).join('')}</div>`,
  );
}

function body({ kind, picture, text, facts }: Contents): TemplateResult {
  const isProse = kind === 'geowrite' || kind === 'ascii';
  const hasText = text !== undefined && kind !== 'sid' && (isProse || !picture);
  const fit = zoomed ? 'zoomed' : PAINTINGS.includes(kind) ? 'fitted' : '';
  return html`${facts ? html`<dl>${facts.map(([name, value]) => fact(name, value))}</dl>` : nothing}
  ${hasText ? html`<div class="text ${isProse ? 'prose' : 'mono'}" tabindex="0" role="document">${textParts(text)}</div>` : nothing}
  ${picture ? html`<div class="picture-frame ${fit}" tabindex="0">${pictureCanvas(picture, kind === 'directory' ? '' : CONTENT_KINDS[kind])}</div>` : nothing}`;
}

function kindChooser({ kind, choose }: Subject, { geos, recordLength }: Viewable): TemplateResult {
  const fits = (each: ContentKind): boolean =>
    state.sectors
      ? RAW_KINDS.includes(each)
      : each === 'hex' || (each === 'records' ? Boolean(recordLength) : GEOS_KINDS.includes(each) === Boolean(geos));
  const kinds = (Object.keys(CONTENT_KINDS) as ContentKind[]).filter(fits);
  return html`<select
    aria-label="Show as"
    @change=${({ target }: Event) => choose((target as HTMLSelectElement).value as ContentKind)}
  >
    ${kinds.map((each) => html`<option value=${each} .selected=${live(each === kind)}>${CONTENT_KINDS[each]}</option>`)}
  </select>`;
}

function runControls(sectors: NonNullable<typeof state.sectors>): TemplateResult {
  const number = (key: 'count' | 'skip', label: string, min: number, max: number): TemplateResult => {
    const set = ({ target }: Event): void =>
      update({
        sectors: { ...sectors, [key]: clamp(Math.round(Number((target as HTMLInputElement).value)), min, max) },
      });
    return html`<label
      >${label} <input type="number" min=${min} max=${max} .value=${`${sectors[key]}`} @change=${set}
    /></label>`;
  };
  const link = (): void => update({ sectors: { ...sectors, linked: !sectors.linked } });
  return html`${number('count', 'Sectors', 1, MAX_RUN)} ${number('skip', 'Skip', 0, 255)}
    <label><input type="checkbox" .checked=${sectors.linked} @change=${link} /> Follow links</label>`;
}

export function contentsView(disk: Disk): TemplateResult {
  const subject = subjectOf(disk);
  if (!subject)
    return html`<p class="status muted">
      Choose a file in the directory, or
      <button class="link" @click=${showAsGraphics}>show sectors as graphics</button>.
    </p>`;
  const { file, contents } = shown(disk, subject);
  const { sectors, deleted: index, revision } = state;
  const gone = sectors || index === undefined ? undefined : deletedOn(disk).at(index);
  const entry = !gone && subject.kind === 'records' ? currentEntry(disk) : undefined;
  const undelete = (): void => post({ type: 'undelete', revision, index: index ?? 0 });
  return html`<div class="contents">
    <div class="subject">
      <span class="sector-name">${subject.title}</span>${kindChooser(subject, file)}
      ${sectors ? runControls(sectors) : nothing}
      ${gone ? html`${button('Undelete', undelete, { disabled: gone.grade === 'lost' || state.readOnly })} <span class="muted">Scratched; ${gone.grade}: ${gone.reason}.</span>` : nothing}
    </div>
    <div class="shown">
      ${typeof contents === 'string' ? html`<p class="status problem" role="alert">${contents}</p>` : entry ? recordTable(disk, entry) : guard([contents, zoomed], () => body(contents))}
    </div>
  </div>`;
}

export function contentsTools(disk: Disk): TemplateResult[] {
  const subject = subjectOf(disk);
  const found = subject && shown(disk, subject).contents;
  const contents = typeof found === 'object' ? found : undefined;
  const lower = contents?.charset === 'lower';
  const switchCase = (): void => {
    picked = subject && { key: subject.key, charset: lower ? 'upper' : 'lower' };
    update({});
  };
  const zoom = (): void => {
    zoomed = !zoomed;
    update({});
  };
  return [
    iconButton('go-to-file', 'Open', () => run('open'), {
      disabled: !currentEntry(disk) || state.deleted !== undefined,
    }),
    iconButton('zoom-in', 'Enlarge', zoom, { disabled: !contents?.picture, pressed: zoomed }),
    iconButton('case-sensitive', 'Lower Case in This File', switchCase, {
      disabled: !contents?.charset,
      pressed: lower,
    }),
    iconButton('export', 'Export as PNG or Text', () => exportContents(disk), { disabled: !contents }),
  ];
}
