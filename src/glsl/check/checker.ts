import type { Stage } from '../diagnostic';
import { foldConstant, type Constant } from '../fold';
import type { Token } from '../lexer';
import type {
  ArraySuffix,
  Declaration,
  Expression,
  FunctionDeclaration,
  Statement,
  TypeSpecifier,
} from '../parse/syntax-tree';
import { typeName, UNKNOWN, type Field, type StructType, type Type } from '../types';
import { namedType, typeAs, typeOf } from './expression-types';
import {
  SymbolTable,
  type FunctionSymbol,
  type Semantics,
  type Storage,
  type VariableSymbol,
} from './symbols';

/** Scope depth of a function's outermost locals: its parameters are at 1. */
const FUNCTION_BODY = 2;

class Checker {
  readonly table = new SymbolTable();
  private readonly bySignature = new Map<string, FunctionSymbol>();

  constructor(
    private readonly stage: Stage,
    private readonly tokens: readonly Token[],
  ) {}

  statement(node: Statement): void {
    const { table } = this;
    switch (node.kind) {
      case 'declaration':
      case 'interface-block':
        return this.declaration(node, this.storageOf(node));
      case 'function':
        return this.function(node);
      case 'block':
        return this.scoped(node.statements);
      case 'expression':
        if (node.expression) typeOf(table, node.expression);
        return;
      case 'case':
        if (node.expression) typeAs(table, node.expression, table.switchType);
        return;
      case 'return':
        if (node.expression) typeAs(table, node.expression, table.currentFunction?.returns ?? UNKNOWN);
        return;
      case 'if':
        for (const { condition, body } of node.branches) {
          if (condition) typeOf(table, condition);
          this.scoped([body]);
        }
        return;
      case 'switch': {
        const outer = table.switchType;
        table.switchType = typeOf(table, node.subject);
        this.scoped([node.body]);
        table.switchType = outer;
        return;
      }
      case 'loop':
        return this.scoped([...node.header, node.body]);
      case 'jump':
      case 'precision':
        return;
    }
  }

  private scoped(statements: readonly Statement[]): void {
    this.table.inScope(() => statements.forEach((statement) => this.statement(statement)));
  }

  private storageOf({ qualifiers }: Declaration): Storage {
    const has = (word: string): boolean => qualifiers.some(({ text }) => text === word);
    if (has('const')) return 'const';
    if (this.table.depth > 0) return 'local';
    if (has('uniform')) return 'uniform';
    if (has('varying')) return this.stage === 'vertex' ? 'output' : 'input';
    if (has('attribute') || has('in')) return 'input';
    return has('out') ? 'output' : 'global';
  }

  /** Whether a token names a built-in variable. Of the `gl_` names, only the `gl_Max…` ones are constants. */
  private isBuiltInVariable(token: number): boolean {
    return /^gl_(?!Max)/.test(this.tokens[token].text);
  }

  private constant(node: Expression): Constant | undefined {
    return foldConstant(node, (name) => {
      const symbol = this.table.lookup(name);
      return symbol?.kind === 'variable' ? symbol.constant : undefined;
    });
  }

  private withArray(element: Type, suffix: ArraySuffix | undefined): Type {
    if (!suffix) return element;
    if (suffix.size) typeOf(this.table, suffix.size);
    const size = (suffix.size && this.constant(suffix.size)?.value) ?? 0;
    return { kind: 'array', element, length: Number.isInteger(size) && size > 0 ? size : undefined };
  }

  private fields(members: readonly Declaration[]): Field[] {
    return members.flatMap((member) => {
      const type = this.type(member.type);
      return member.declarators.map(({ name, array }): Field => {
        this.table.found.fieldTokens.push(name.token);
        return { name: name.text, token: name.token, type: this.withArray(type, array) };
      });
    });
  }

  private type({ name, members, array }: TypeSpecifier): Type {
    if (!members)
      return this.withArray((name && namedType(this.table, name.text, name.token)) ?? UNKNOWN, array);
    const type: StructType = { kind: 'struct', name: name?.text ?? 'struct', fields: this.fields(members) };
    if (name) this.table.declare({ kind: 'struct', name: name.text, type }, name.token);
    return this.withArray(type, array);
  }

  private declaration(declaration: Declaration, storage: Storage, base?: Type, block?: string): void {
    const { table } = this;
    if (declaration.kind === 'interface-block' && !declaration.declarators.length) {
      // The members of a block with no instance name are variables in their own right.
      const { name, members = [] } = declaration.type;
      if (name?.text !== 'gl_PerVertex')
        for (const member of members) this.declaration(member, storage, undefined, name?.text);
      return;
    }
    base ??= this.type(declaration.type);
    const symbols: VariableSymbol[] = [];
    for (const declarator of declaration.declarators) {
      const { name, array, initializer } = declarator;
      // Redeclaring these built-ins only sets their layout options, and declares no variable.
      if (name.text === 'gl_FragCoord' || name.text === 'gl_FragDepth') continue;
      const declared = this.withArray(base, array);
      const known = table.found.references.length;
      const initial = initializer && typeAs(table, initializer, declared);
      const hasConstantInitializer = table.found.references
        .slice(known)
        .every(
          ({ symbol, token }) =>
            (!symbol && !this.isBuiltInVariable(token)) ||
            symbol?.kind === 'struct' ||
            (symbol?.kind === 'variable' && symbol.storage === 'const'),
        );
      const type =
        declared.kind === 'array' && !declared.length && initial?.kind === 'array' ? initial : declared;
      const folded = storage === 'const' && initializer ? this.constant(initializer) : undefined;
      const constant = folded && { ...folded, isInteger: typeName(type) !== 'float' };
      const outer = table.depth === FUNCTION_BODY ? table.lookup(name.text) : undefined;
      const hidesParameter = outer?.kind === 'variable' && outer.storage === 'parameter';
      const symbol: VariableSymbol = {
        kind: 'variable',
        name: name.text,
        type,
        storage,
        declaration,
        declarator,
        constant,
        hasConstantInitializer,
        block,
        hidesParameter,
      };
      table.declare(symbol, name.token);
      if (table.depth === 0) table.found.globals.push(symbol);
      symbols.push(symbol);
    }
    // Desktop GLSL lets a `const` have any initialiser. With a non-constant one, it is an ordinary variable.
    if (storage === 'const' && symbols.some(({ hasConstantInitializer }) => !hasConstantInitializer))
      for (const symbol of symbols) symbol.storage = table.depth ? 'local' : 'global';
  }

  /** Returns the symbol for a function. A prototype and its definition share one. */
  private functionSymbol(name: string, returns: Type, parameters: Type[]): FunctionSymbol {
    const signature = `${name}(${parameters.map(typeName).join()})`;
    let symbol = this.bySignature.get(signature);
    if (!symbol) {
      symbol = { kind: 'function', name, returns, parameters };
      this.bySignature.set(signature, symbol);
      this.table.functions.set(name, [...(this.table.functions.get(name) ?? []), symbol]);
    }
    return symbol;
  }

  private function({ name, returns, parameters, body }: FunctionDeclaration): void {
    const { table } = this;
    const outer = table.currentFunction;
    const returnType = this.type(returns);
    table.inScope(() => {
      const types = parameters.map((parameter) => {
        const base = this.type(parameter.type);
        this.declaration(parameter, 'parameter', base);
        const parameterName: string | undefined = parameter.declarators[0]?.name.text;
        return (parameterName && table.lookup(parameterName)?.type) || base;
      });
      const symbol = this.functionSymbol(name.text, returnType, types);
      table.refer(name.token, symbol, 'declaration');
      if (!body) return;
      if (name.text === 'main' && returns.name?.text === 'void' && !types.length) table.found.main = symbol;
      table.currentFunction = symbol;
      this.scoped(body);
    });
    table.currentFunction = outer;
  }
}

/** Resolves names and infers types. It reports no errors, because the browser's compiler does that. */
export function check(statements: readonly Statement[], tokens: readonly Token[], stage: Stage): Semantics {
  const checker = new Checker(stage, tokens);
  for (const statement of statements) checker.statement(statement);
  return checker.table.found;
}
