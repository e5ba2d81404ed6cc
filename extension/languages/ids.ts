import type * as vscode from 'vscode';
import { is6502Source } from '../../core/asm/foreign';

export const ASM = 'halftrack-asm';
export const BASIC = 'halftrack-basic';

/** The languages of other extensions that a 6502 source may have. */
export const OTHER_ASSEMBLY =
  'asm acme ca65 kickassembler kickass 64tass tass asm6502 6502 assembly asm-collection dasm'.split(' ');

export const isForeignAssembly = (document: vscode.TextDocument): boolean =>
  OTHER_ASSEMBLY.includes(document.languageId) && is6502Source(document.getText());
