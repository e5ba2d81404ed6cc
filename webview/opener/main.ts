// An empty page that says whether it was given the keyboard. VS Code does not tell a custom editor how it was opened.
import { connect } from '../shared/host';
import type { FromOpenerPage } from './messages';
import './opener.css';

/** VS Code hands the focus on a moment after the page has loaded. */
const FOCUS_MS = 150;

const host = connect<never, FromOpenerPage>(() => undefined);
const report = (): void => host.post({ type: 'ready', focused: document.hasFocus() });
window.addEventListener('focus', report);
setTimeout(report, document.hasFocus() ? 0 : FOCUS_MS);
