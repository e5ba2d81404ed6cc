import type * as vscode from 'vscode';
import { activateDebug } from './debug/activate';
import { activateDisk } from './disk/activate';
import { activateDriveView } from './drive-view/activate';
import { activateLab } from './lab/activate';
import { activateLanguages } from './languages/activate';
import { activatePaperView } from './paper-view/activate';
import { activateProject } from './project/activate';
import { activateScreenView } from './screen-view/activate';

export function activate(context: vscode.ExtensionContext): void {
  activateDisk(context);
  activateLanguages(context);
  activateDebug(context);
  activateDriveView(context);
  activateScreenView(context);
  activatePaperView(context);
  activateLab(context);
  activateProject(context);
}
