export { petsciiToText, textToPetscii } from './text';
export { petsciiToUnicode, type Charset } from './unicode';
