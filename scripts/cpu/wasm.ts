// Compiles one function in a small part of JavaScript to a WebAssembly module, which exports it under its name.
//
// Every value is a 32-bit integer. `name[index]` is an element of an array at a fixed place in the imported memory, and
// `name(…)` calls a function of the host. Each case of a switch must end in a jump. Anything else is refused.
import { parse, type AnyNode, type FunctionDeclaration, type MemberExpression, type SwitchStatement } from 'acorn';

export interface ArrayPlace {
  readonly at: number;
  readonly width: 1 | 4;
  /** What the module itself puts there. */
  readonly bytes?: readonly number[];
}

type Code = number[];

const I32 = 0x7f;
const NO_VALUE = 0x40;
// prettier-ignore
const OP = {
  block: 0x02, loop: 0x03, if: 0x04, else: 0x05, end: 0x0b, br: 0x0c, brTable: 0x0e, return: 0x0f, call: 0x10,
  drop: 0x1a, select: 0x1b, get: 0x20, tee: 0x22, load: 0x28, loadByte: 0x2d, store: 0x36, storeByte: 0x3a,
  constant: 0x41, isZero: 0x45,
};
// prettier-ignore
const OPERATORS: Partial<Record<string, number>> = {
  '===': 0x46, '!==': 0x47, '<': 0x48, '>': 0x4a, '<=': 0x4c, '>=': 0x4e, '+': 0x6a, '-': 0x6b, '*': 0x6c, '%': 0x6f,
  '&': 0x71, '|': 0x72, '^': 0x73, '<<': 0x74, '>>': 0x75,
};
const SECTION = { types: 1, imports: 2, functions: 3, exports: 7, code: 10, data: 11 };
const KIND = { function: 0, memory: 2 };

/** LEB128. The signed form of a number that is not negative is also a valid unsigned one. */
function leb(value: number): Code {
  const rest = value >> 7;
  return rest === (value & 0x40 ? -1 : 0) ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...leb(rest)];
}

const constant = (value: number): Code => [OP.constant, ...leb(value)];
const sized = (bytes: readonly number[]): Code => [...leb(bytes.length), ...bytes];
const list = (items: Code[]): Code => [...leb(items.length), ...items.flat()];
const text = (name: string): Code => sized([...Buffer.from(name)]);
const signature = (parameters: number): Code => [0x60, ...sized(Array<number>(parameters).fill(I32)), 1, I32];

function refuse(what: string): never {
  throw new Error(`The WebAssembly compiler does not take ${what}.`);
}

const nameOf = (node: AnyNode): string => (node.type === 'Identifier' ? node.name : refuse(`a ${node.type} as a name`));
const numberOf = (node?: AnyNode | null): number =>
  node?.type === 'Literal' && Number.isInteger(node.value) ? Number(node.value) : refuse(`a ${node?.type} as a number`);
const operator = (name: string): number => OPERATORS[name] ?? refuse(`the operator ${name}`);

class FunctionCompiler {
  readonly locals: string[];
  /** The host's functions, with the number of arguments of each. */
  readonly imports = new Map<string, number>();
  /** The open blocks, innermost first, by what a `break` calls them. */
  private readonly blocks: (string | undefined)[] = [];

  constructor(
    { params }: FunctionDeclaration,
    private readonly arrays: Partial<Record<string, ArrayPlace>>,
  ) {
    this.locals = params.map(nameOf);
  }

  statement(node: AnyNode): Code {
    switch (node.type) {
      case 'BlockStatement':
        return node.body.flatMap((each) => this.statement(each));
      case 'VariableDeclaration':
        return node.declarations.flatMap(({ id, init }) => {
          this.locals.push(nameOf(id));
          return init ? [...this.assign(id, this.value(init)), OP.drop] : [];
        });
      case 'ExpressionStatement': {
        const { expression } = node;
        if (expression.type !== 'AssignmentExpression' || expression.left.type !== 'MemberExpression')
          return [...this.value(expression), OP.drop];
        if (expression.operator !== '=') return refuse(`${expression.operator} on an array`);
        return this.element(expression.left, [OP.storeByte, OP.store], this.value(expression.right));
      }
      case 'IfStatement': {
        const { test, consequent, alternate } = node;
        const otherwise = (): Code => (alternate ? [OP.else, ...this.statement(alternate)] : []);
        return [...this.value(test), ...this.block(OP.if, () => [...this.statement(consequent), ...otherwise()])];
      }
      case 'LabeledStatement':
        return this.block(OP.block, () => this.statement(node.body), node.label.name);
      case 'ForStatement':
        if (node.init || node.test || node.update) return refuse('a loop other than for (;;)');
        return this.block(OP.block, () => this.block(OP.loop, () => [...this.statement(node.body), OP.br, 0]), '');
      case 'SwitchStatement':
        return this.block(OP.block, () => this.cases(node, node.cases.length), '');
      case 'BreakStatement':
        return [OP.br, ...leb(this.blocks.indexOf(node.label?.name ?? ''))];
      case 'ReturnStatement':
        return [...(node.argument ? this.value(node.argument) : constant(0)), OP.return];
      default:
        return refuse(`a ${node.type}`);
    }
  }

  private value(node: AnyNode): Code {
    switch (node.type) {
      case 'Literal':
        return constant(numberOf(node));
      case 'Identifier':
        return [OP.get, ...this.local(node)];
      case 'MemberExpression':
        return this.element(node, [OP.loadByte, OP.load]);
      case 'BinaryExpression':
        return [...this.value(node.left), ...this.value(node.right), operator(node.operator)];
      case 'UnaryExpression':
        if (node.operator === '!') return [...this.value(node.argument), OP.isZero];
        if (node.operator === '~') return [...this.value(node.argument), ...constant(-1), operator('^')];
        return [...constant(0), ...this.value(node.argument), operator(node.operator)];
      case 'LogicalExpression': {
        const [left, right] = [this.value(node.left), this.value(node.right)];
        const [ifTrue, ifFalse] = node.operator === '&&' ? [right, constant(0)] : [constant(1), right];
        return [...left, OP.if, I32, ...ifTrue, OP.else, ...ifFalse, OP.end];
      }
      case 'ConditionalExpression': {
        const [test, ifTrue, ifFalse] = [node.test, node.consequent, node.alternate].map((each) => this.value(each));
        const arePlain = [node.consequent, node.alternate].every(({ type }) => /Literal|Identifier/.test(type));
        if (arePlain) return [...ifTrue, ...ifFalse, ...test, OP.select];
        return [...test, OP.if, I32, ...ifTrue, OP.else, ...ifFalse, OP.end];
      }
      case 'AssignmentExpression': {
        const right = this.value(node.right);
        if (node.operator === '=') return this.assign(node.left, right);
        return this.assign(node.left, [...this.value(node.left), ...right, operator(node.operator.slice(0, -1))]);
      }
      case 'CallExpression': {
        const name = nameOf(node.callee);
        this.imports.set(name, node.arguments.length);
        const index = [...this.imports.keys()].indexOf(name);
        return [...node.arguments.flatMap((each) => this.value(each)), OP.call, ...leb(index)];
      }
      default:
        return refuse(`a ${node.type}`);
    }
  }

  /** Each of the first `count` cases follows the end of a block, and a table in the innermost block jumps out to it. */
  private cases(node: SwitchStatement, count: number): Code {
    if (count > 0) {
      const before = this.block(OP.block, () => this.cases(node, count - 1));
      return [...before, ...node.cases[count - 1].consequent.flatMap((each) => this.statement(each))];
    }
    const values = node.cases.map(({ test }) => (test ? numberOf(test) : -1));
    const otherwise = values.includes(-1) ? values.indexOf(-1) : values.length;
    const table = Array.from({ length: Math.max(...values) + 1 }, (_, value) =>
      leb(values.includes(value) ? values.indexOf(value) : otherwise),
    );
    return [...this.value(node.discriminant), OP.brTable, ...list(table), ...leb(otherwise)];
  }

  private block(opcode: number, body: () => Code, name?: string): Code {
    this.blocks.unshift(name);
    const code = [opcode, NO_VALUE, ...body(), OP.end];
    this.blocks.shift();
    return code;
  }

  private local(node: AnyNode): Code {
    const index = this.locals.indexOf(nameOf(node));
    return index < 0 ? refuse(`the undeclared ${nameOf(node)}`) : leb(index);
  }

  private assign(target: AnyNode, value: Code): Code {
    return [...value, OP.tee, ...this.local(target)];
  }

  private element({ object, property }: MemberExpression, [ofByte, ofWord]: Code, stored: Code = []): Code {
    const { at, width } = this.arrays[nameOf(object)] ?? refuse(`the array ${nameOf(object)}`);
    const scale = width === 1 ? [] : [...constant(2), operator('<<')];
    return [...this.value(property), ...scale, ...stored, ...(width === 1 ? [ofByte, 0] : [ofWord, 2]), ...leb(at)];
  }
}

/** The module imports `host.memory`, of so many pages of 64 KB, and the functions that it calls from `host` too. */
export function compileToWasm(source: string, arrays: Record<string, ArrayPlace>, pages: number): Uint8Array {
  const [declaration] = parse(source, { ecmaVersion: 2022 }).body;
  if (declaration.type !== 'FunctionDeclaration') return refuse(`a ${declaration.type} at the top`);
  const compiler = new FunctionCompiler(declaration, arrays);
  const body = compiler.statement(declaration.body);
  const imports = [...compiler.imports];
  const parameters = declaration.params.length;
  const locals = list([[...leb(compiler.locals.length - parameters), I32]]);
  const section = (id: number, items: Code[]): Code => [id, ...sized(list(items))];
  return Uint8Array.from([
    ...[0, ...Buffer.from('asm'), 1, 0, 0, 0],
    ...section(SECTION.types, [...imports.map(([, count]) => signature(count)), signature(parameters)]),
    ...section(SECTION.imports, [
      ...imports.map(([name], index) => [...text('host'), ...text(name), KIND.function, ...leb(index)]),
      [...text('host'), ...text('memory'), KIND.memory, 1, ...leb(pages), ...leb(pages)],
    ]),
    ...section(SECTION.functions, [leb(imports.length)]),
    ...section(SECTION.exports, [[...text(declaration.id.name), KIND.function, ...leb(imports.length)]]),
    ...section(SECTION.code, [sized([...locals, ...body, ...constant(0), OP.end])]),
    ...section(
      SECTION.data,
      Object.values(arrays).flatMap(({ at, bytes }) => (bytes ? [[0, ...constant(at), OP.end, ...sized(bytes)]] : [])),
    ),
  ]);
}
