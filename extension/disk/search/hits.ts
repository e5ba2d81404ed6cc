// The hits of the last search, as a view in the Explorer and as a list for F3 to go through.
import * as vscode from 'vscode';
import { hexByte } from '../../../core/bytes';
import type { CollectionHit } from '../../../core/contents/search';
import { blockText } from '../../../core/disk/geometry';
import { HalftrackError } from '../../../core/errors';
import { plainLabel } from '../../report';
import { currentDisk } from '../document/store';
import { DiskPanel } from '../editor/panel';
import { baseName, textUri } from '../locations';
import { namesOf } from '../mount/names';

export const HITS_VIEW = 'halftrack.hits';
const ICONS = { name: 'file', same: 'files', basic: 'code', text: 'symbol-text', hex: 'file-binary' };

export interface Hit extends CollectionHit {
  readonly image: vscode.Uri;
}

/** An image's hits, or one of them. */
type Node = Hit[] | Hit;

async function open({ image, slot, line, place }: Hit): Promise<void> {
  if (line === undefined || slot === undefined) {
    const panel = await DiskPanel.show(image, false, true);
    const slots = slot === undefined ? {} : { slots: [slot] };
    return panel?.reveal({ view: place ? 'sector' : 'directory', selection: { ...place, ...slots } });
  }
  const uri = textUri({ host: image, name: namesOf(await currentDisk(image)).get(slot) }, 'bas');
  const rows = (await vscode.workspace.openTextDocument(uri)).getText().split('\n');
  const row = Math.max(
    0,
    rows.findIndex((text) => parseInt(text) === line),
  );
  await vscode.window.showTextDocument(uri, {
    preview: true,
    selection: new vscode.Range(row, 0, row, rows[row].length),
  });
}

class Hits implements vscode.TreeDataProvider<Node> {
  private readonly changes = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changes.event;
  private view?: vscode.TreeView<Node>;
  private groups: Hit[][] = [];
  private current?: Hit;
  /** The hits are those of one disk's Find, which has its own list. */
  private unlisted = false;

  register(): vscode.Disposable {
    return (this.view = vscode.window.createTreeView(HITS_VIEW, { treeDataProvider: this, showCollapseAll: true }));
  }

  /** With no `message`, the view is put away. */
  set(groups: Hit[][], message?: string, current?: Hit): void {
    Object.assign(this, { groups, current, unlisted: message === undefined });
    if (this.view) this.view.message = message;
    void vscode.commands.executeCommand('setContext', 'halftrack.hasHits', groups.length > 0);
    void vscode.commands.executeCommand('setContext', 'halftrack.showHits', message !== undefined);
    this.changes.fire(undefined);
  }

  async show(hit: Hit): Promise<void> {
    this.current = hit;
    await open(hit);
  }

  /** Goes round at either end. */
  async step(by: 1 | -1): Promise<void> {
    const all = this.groups.flat();
    if (all.length === 0) throw new HalftrackError('Search first.', 'refused');
    const at = this.current ? all.indexOf(this.current) + by : Math.min(0, by);
    const hit = all[(at + all.length) % all.length];
    if (!this.unlisted && this.view?.visible) void this.view.reveal(hit, { focus: false });
    await this.show(hit);
  }

  getChildren(node?: Node): Node[] {
    return node ? (Array.isArray(node) ? node : []) : this.groups;
  }

  getParent(node: Node): Node | undefined {
    return Array.isArray(node) ? undefined : this.groups.find((group) => group.includes(node));
  }

  getTreeItem(node: Node): vscode.TreeItem {
    if (Array.isArray(node)) {
      const { image } = node[0];
      const folder = vscode.workspace.asRelativePath(image.path).slice(0, -baseName(image).length - 1);
      return {
        label: plainLabel(baseName(image)),
        description: `${folder} ${node.length}`.trim(),
        tooltip: image.path,
        iconPath: new vscode.ThemeIcon('save'),
        collapsibleState: vscode.TreeItemCollapsibleState.Expanded,
      };
    }
    const { kind, owner, excerpt, place } = node;
    const where = place ? `${blockText(place.block)} ${hexByte(place.offset)} in ${owner}` : owner;
    return {
      label: plainLabel(excerpt ?? owner),
      description: excerpt === undefined ? undefined : where,
      iconPath: new vscode.ThemeIcon(ICONS[kind]),
      command: { title: 'Open', command: 'halftrack.openHit', arguments: [node] },
    };
  }
}

export const hits = new Hits();
