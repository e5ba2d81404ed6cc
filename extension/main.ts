import * as vscode from 'vscode';
import { activateDebug } from './debug/activate';
import { activateDisk } from './disk/activate';
import { activateDriveView } from './drive-view/activate';
import { activateLab } from './lab/activate';
import { IN_BROWSER } from '../platform/browser/worker';
import { activateLanguages } from './languages/activate';
import { activatePaperView } from './paper-view/activate';
import { activateProject } from './project/activate';
import { activateScreenView } from './screen-view/activate';

export function activate(context: vscode.ExtensionContext): void {
  void vscode.commands.executeCommand('setContext', 'halftrack.inBrowser', IN_BROWSER);
  activateDisk(context);
  activateLanguages(context);
  activateDebug(context);
  activateDriveView(context);
  activateScreenView(context);
  activatePaperView(context);
  activateLab(context);
  activateProject(context);
}
