// Every name in a program, and which names mean the same thing. Unlike an assembly, this covers the blocks that are
// left out and the macros that are never called.
import { treeOf, type SourceFile, type Sources } from './sources';
import type { Block, Expression, Name, Statement } from './syntax/tree';

export interface NameUse {
  readonly file: string;
  readonly name: Name;
  /** The same for every use of one symbol or macro. */
  readonly key: string;
  readonly defines?: 'label' | 'constant' | 'variable' | 'macro';
  /** For a macro's definition: where it ends. */
  readonly lastLine?: number;
}

class Walker {
  readonly uses: NameUse[] = [];
  private scopes = 0;
  private zone = 0;
  private cheap = 0;
  private readonly anonymous = new Map<string, number>();
  private readonly visited = new Set<SourceFile>();

  constructor(
    private readonly sources: Sources,
    private file: SourceFile,
  ) {}

  walkFile(file: SourceFile): void {
    if (this.visited.has(file)) return;
    const outer = this.file;
    this.visited.add((this.file = file));
    this.block(treeOf(file));
    this.file = outer;
  }

  private note(name: Name, defines?: NameUse['defines'], prefix = '', lastLine?: number): void {
    let key = prefix + (name.reach === 'global' ? '' : name.reach === 'cheap' ? this.cheap : this.zone) + name.text;
    if (name.reach === 'backward' || name.reach === 'forward') {
      const count = this.anonymous.get(key) ?? 0;
      if (defines) this.anonymous.set(key, count + 1);
      key += defines || name.reach === 'forward' ? count : count - 1;
    }
    this.uses.push({ file: this.file.path, name, key, defines, lastLine });
  }

  private expression(first?: Expression): void {
    for (const pending = [first]; pending.length > 0;) {
      const node = pending.pop();
      if (node?.kind === 'name') this.note(node);
      else if (node?.kind === 'real') pending.push(node.of);
      else if (node?.kind === 'list') for (const item of node.items) pending.push(item);
      else if (node?.kind === 'unary') pending.push(node.operand);
      else if (node?.kind === 'binary') pending.push(node.right, node.left);
    }
  }

  private block(block?: Block): void {
    for (const statement of block?.statements ?? []) this.statement(statement);
  }

  private statement(statement: Statement): void {
    const { zone, cheap } = this;
    switch (statement.kind) {
      case 'instruction':
        return this.expression(statement.operand);
      case 'label':
        if (statement.name.reach === 'global') this.cheap = ++this.scopes;
        return this.note(statement.name, 'label');
      case 'assignment':
        this.note(statement.name, statement.variable ? 'variable' : 'constant');
        return this.expression(statement.value);
      case 'if':
        return statement.branches.forEach(
          ({ condition, body }) => (this.expression(condition?.test), this.block(body)),
        );
      case 'for':
        this.note(statement.name, 'variable');
        statement.values.forEach((value) => this.expression(value));
        return this.block(statement.body);
      case 'loop':
        [statement.before, statement.after].forEach((condition) => this.expression(condition?.test));
        return this.block(statement.body);
      case 'call':
        this.note(statement.name, undefined, 'macro ');
        return statement.args.forEach(({ value }) => this.expression(value));
      case 'macro':
        this.note(statement.name, 'macro', 'macro ', statement.body.lastLine);
        this.zone = this.cheap = ++this.scopes;
        statement.parameters.forEach(({ value }) => this.note(value, 'variable'));
        this.block(statement.body);
        [this.zone, this.cheap] = [zone, cheap];
        return;
      case 'directive': {
        statement.values.forEach((value) => this.expression(value));
        const included =
          statement.name === 'source' && statement.file && this.sources.find(statement.file, this.file.path);
        if (included) this.walkFile(included);
        if (statement.name === 'zone') this.zone = ++this.scopes;
        this.block(statement.body);
        if (statement.name === 'zone' && statement.body) this.zone = zone;
      }
    }
  }
}

export function findNames(sources: Sources): NameUse[] {
  const main = sources.open(sources.main);
  if (!main) return [];
  const walker = new Walker(sources, main);
  walker.walkFile(main);
  return walker.uses;
}
