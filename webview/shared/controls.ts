// Buttons and icons. This is the only module that imports the toolkit, which is archived upstream.
import { provideVSCodeDesignSystem, vsCodeButton } from '@vscode/webview-ui-toolkit';
import { html, type TemplateResult } from 'lit';

provideVSCodeDesignSystem().register(vsCodeButton());

/** A codicon, hidden from screen readers. */
export function icon(name: string): TemplateResult {
  return html`<span class="codicon codicon-${name}" aria-hidden="true"></span>`;
}

export interface ButtonOptions {
  disabled?: boolean;
  primary?: boolean;
  /** Makes an icon button a toggle. */
  pressed?: boolean;
}

export function button(label: string, action: () => void, options: ButtonOptions = {}): TemplateResult {
  return html`<vscode-button
    appearance=${options.primary ? 'primary' : 'secondary'}
    ?disabled=${options.disabled}
    @click=${action}
    >${label}</vscode-button
  >`;
}

/** A toolbar button. The label is its tooltip and its accessible name. */
export function iconButton(
  name: string,
  label: string,
  action: () => void,
  options: ButtonOptions = {},
): TemplateResult {
  return html`<button
    type="button"
    class="tool"
    title=${label}
    aria-label=${label}
    .ariaPressed=${options.pressed === undefined ? null : String(options.pressed)}
    ?disabled=${options.disabled}
    @click=${action}
  >
    ${icon(name)}
  </button>`;
}
