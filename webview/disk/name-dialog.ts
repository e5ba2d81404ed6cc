// Asks for PETSCII names: a text field in petcat's conventions, a picture of the result, and a picker of every code.
import { html, nothing, render, type TemplateResult } from 'lit';
import { listedName, untilZero } from '../../core/disk/dos/listing';
import { asciiAsPetscii, nameText, parseName } from '../../core/disk/dos/names';
import { messageOf } from '../../core/errors';
import { screenCode } from '../../core/petscii/unicode';
import { button } from '../shared/controls';
import { glyphLine } from '../shared/glyphs';
import { dispatch } from './keys';
import { focusView } from './layout';
import type { NamePrompt } from './messages';
import { picker, PICKS, spelling } from './picker';
import { post, state } from './state';

type Field = HTMLInputElement | HTMLTextAreaElement;

/** Art that was drawn and not inserted. It is offered again, so that Escape loses nothing. */
let drawing = '';

class NameDialog {
  private readonly dialog = document.body.appendChild(document.createElement('dialog'));
  private readonly texts: string[];
  private focused = 0;
  private pick = PICKS[0];
  private answer?: Uint8Array[];

  constructor(private readonly prompt: NamePrompt) {
    this.texts = prompt.fields.map(({ value, geos }) => (prompt.multiline ? drawing : nameText({ name: value, geos })));
    this.dialog.ariaLabel = prompt.title;
    // Undo and the like belong to the text field here, not to the disk.
    this.dialog.addEventListener('keydown', (event) => /^[zy]$/i.test(event.key) && event.stopPropagation());
    const opener = document.activeElement;
    this.dialog.addEventListener('close', () => {
      if (prompt.multiline) drawing = this.answer ? '' : this.texts[0];
      post({ type: 'names', names: this.answer });
      this.dialog.remove();
      if (opener instanceof HTMLElement && opener !== document.body) opener.focus();
      else focusView(state.views[0]);
    });
    this.draw();
    this.dialog.showModal();
    if (!prompt.multiline) this.input(0).select();
  }

  private input(index: number): Field {
    return this.dialog.querySelectorAll<Field>('.entry')[index];
  }

  /** The names in a field, or what is wrong with them. */
  private parse(index: number): Uint8Array[] | string {
    const { maxLength, geos } = this.prompt.fields[index];
    try {
      const names = this.texts[index]
        .replace(/\n$/, '')
        .split('\n')
        .map((line) => parseName(line, geos));
      const long = names.find((name) => name.length > maxLength);
      return long ? `${long.length} characters are too many; the most is ${maxLength}.` : names;
    } catch (error) {
      return messageOf(error);
    }
  }

  private submit(): void {
    const parsed = this.texts.map((_, index) => this.parse(index));
    if (parsed.some((names) => typeof names === 'string')) return;
    this.answer = (parsed as Uint8Array[][]).flat();
    this.dialog.close();
  }

  private insert(pick: number): void {
    const input = this.input(this.focused);
    input.setRangeText(spelling(pick), input.selectionStart ?? 0, input.selectionEnd ?? 0, 'end');
    [this.texts[this.focused], this.pick] = [input.value, pick];
    this.draw();
  }

  private field(index: number): TemplateResult {
    const { label, maxLength, geos } = this.prompt.fields[index];
    const parsed = this.parse(index);
    const onInput = (): void => {
      this.texts[index] = this.input(index).value;
      this.draw();
    };
    const onKey = (event: KeyboardEvent): boolean =>
      dispatch(event, { [this.prompt.multiline ? 'Ctrl+Enter' : 'Enter']: () => this.submit() });
    // A file's name is shown as it will be listed, between its quotes.
    const listed = (name: Uint8Array): number[] =>
      this.prompt.isHeader
        ? Array.from({ length: maxLength }, (_, i) => name[i] ?? 0x20)
        : [0x22, ...untilZero(listedName(name))];
    const picture = (name: Uint8Array): TemplateResult =>
      glyphLine(listed(geos ? asciiAsPetscii(name) : name).map(screenCode), geos ? 'lower' : state.charset);
    return html`<label class="field" @input=${onInput} @keydown=${onKey} @focusin=${() => (this.focused = index)}>
      ${label}
      ${
        this.prompt.multiline
          ? html`<textarea class="entry mono" rows="4" spellcheck="false" .value=${this.texts[index]}></textarea>`
          : html`<input class="entry mono" type="text" spellcheck="false" .value=${this.texts[index]} />`
      }
      ${
        typeof parsed === 'string'
          ? html`<span class="problem" role="alert">${parsed}</span>`
          : html`<span class="picture">${parsed.map(picture)}</span>`
      }
    </label>`;
  }

  private draw(): void {
    const disabled = this.texts.some((_, index) => typeof this.parse(index) === 'string');
    render(
      html`<h2>${this.prompt.title}</h2>
        ${this.texts.map((_, index) => this.field(index))}
        ${this.prompt.fields.every(({ geos }) => geos) ? nothing : picker(PICKS, this.pick, (byte) => this.insert(byte))}
        <footer>
          <span class="muted spacer"
            >${this.prompt.multiline ? 'Ctrl+Enter inserts. Escape keeps the drawing for later.' : nothing}</span
          >
          ${button('OK', () => this.submit(), { primary: true, disabled })}
          ${button('Cancel', () => this.dialog.close())}
        </footer>`,
      this.dialog,
    );
  }
}

export function showNameDialog(prompt: NamePrompt): void {
  document.querySelector('dialog')?.remove();
  new NameDialog(prompt);
}
