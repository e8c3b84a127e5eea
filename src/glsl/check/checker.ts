import { BUILT_IN_CONSTANT } from '../built-ins';
import type { Stage } from '../diagnostic';
import type { Token } from '../lexer';
import type {
  ArraySuffix,
  Declaration,
  Declarator,
  Expression,
  FunctionDeclaration,
  Statement,
  TypeSpecifier,
} from '../parse/syntax-tree';
import { allOperands, covers, isSequence } from '../parse/walk';
import { TEXTURE_COORDS } from '../prelude/fixed-function';
import { isAggregate, typeName, UNKNOWN, type Field, type StructType, type Type } from '../types';
import { namedType, typeAs, typeOf } from './expression-types';
import {
  SymbolTable,
  type FunctionSymbol,
  type Reference,
  type Semantics,
  type Storage,
  type VariableSymbol,
} from './symbols';

/** Scope depth of a function's outermost locals: its parameters are at 1. */
const FUNCTION_BODY = 2;

/** Matches the built-ins whose values are never constant expressions: variables, and derivatives. */
const NEVER_CONSTANT: RegExp = /^(gl_|dFd[xy]|fwidth)/;

/** Returns the type of a variable or a block's member that has no initialiser. With `[]`, its indexes give its length. */
function sizedByUse(type: Type, declaration: Declaration, { name, array }: Declarator): Type {
  if (type.kind !== 'array' || (array ?? declaration.type.array)?.size) return type;
  // Drivers let any index into `gl_TexCoord[]`.
  return name.text === 'gl_TexCoord'
    ? { ...type, length: TEXTURE_COORDS }
    : { ...type, length: 1, isImplicit: true };
}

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

  /** Whether GLSL ES 3.00 takes an initialiser as constant. `references` are the names in it. */
  private isConstant(initializer: Expression, references: readonly Reference[]): boolean {
    const { lengths, types } = this.table.found;
    const isConstantName = ({ symbol, token }: Reference): boolean => {
      const { text } = this.tokens[token];
      if (!symbol) return BUILT_IN_CONSTANT.test(text) || !NEVER_CONSTANT.test(text);
      return symbol.kind === 'struct' || (symbol.kind === 'variable' && symbol.storage === 'const');
    };
    const isMeasured = ({ token }: Reference): boolean => {
      const call = lengths.findLast(({ first }) => first <= token);
      return call !== undefined && call.isConstant && covers(call, token);
    };
    const needsRunning = (node: Expression): boolean =>
      isSequence(node) || (node.kind === 'conditional' && isAggregate(types.get(node) ?? UNKNOWN));
    return (
      references.every((reference) => isConstantName(reference) || isMeasured(reference)) &&
      !allOperands([initializer]).some(needsRunning)
    );
  }

  private withArray(element: Type, suffix: ArraySuffix | undefined): Type {
    if (!suffix) return element;
    if (suffix.size) typeOf(this.table, suffix.size);
    const size = (suffix.size && this.table.constant(suffix.size)?.value) ?? 0;
    return { kind: 'array', element, length: Number.isInteger(size) && size > 0 ? size : undefined };
  }

  private fields(members: readonly Declaration[], isBlock: boolean): Field[] {
    return members.flatMap((member) => {
      const type = this.type(member.type);
      return member.declarators.map((declarator): Field => {
        const { name, array } = declarator;
        const declared = this.withArray(type, array);
        this.table.found.fieldTokens.push(name.token);
        return {
          name: name.text,
          token: name.token,
          type: isBlock ? sizedByUse(declared, member, declarator) : declared,
        };
      });
    });
  }

  private type({ name, members, array }: TypeSpecifier, isBlock: boolean = false): Type {
    if (!members)
      return this.withArray((name && namedType(this.table, name.text, name.token)) ?? UNKNOWN, array);
    const type: StructType = {
      kind: 'struct',
      name: name?.text ?? 'struct',
      fields: this.fields(members, isBlock),
    };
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
    base ??= this.type(declaration.type, declaration.kind === 'interface-block');
    const symbols: VariableSymbol[] = [];
    for (const declarator of declaration.declarators) {
      const { name, array, initializer } = declarator;
      // Redeclaring these built-ins only sets their layout options, and declares no variable.
      if (name.text === 'gl_FragCoord' || name.text === 'gl_FragDepth') continue;
      const declared = this.withArray(base, array);
      if (this.redeclare(declaration, declarator, declared)) continue;
      const known = table.found.references.length;
      const initial = initializer && typeAs(table, initializer, declared);
      const hasConstantInitializer =
        !initializer || this.isConstant(initializer, table.found.references.slice(known));
      let type = declared;
      if (declared.kind === 'array' && !declared.length && initial?.kind === 'array')
        type = { ...declared, length: initial.length };
      else if (!initializer && storage !== 'parameter') type = sizedByUse(declared, declaration, declarator);
      const folded = storage === 'const' && initializer ? table.constant(initializer) : undefined;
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

  /** Gives its size to an array that this scope declared with `[]`. Returns false for any other declarator. */
  private redeclare(declaration: Declaration, declarator: Declarator, type: Type): boolean {
    const { table } = this;
    const symbol = table.lookupHere(declarator.name.text);
    if (symbol?.kind !== 'variable' || symbol.type.kind !== 'array' || type.kind !== 'array') return false;
    const earlier = symbol.type;
    const isOpen = earlier.isImplicit
      ? (earlier.length ?? 0) <= (type.length ?? Infinity)
      : symbol.name === 'gl_TexCoord';
    if (!isOpen || typeName(earlier.element) !== typeName(type.element)) return false;
    if (declarator.initializer) {
      // An initialiser needs its own declaration, so the earlier one goes, unless something has used it.
      const { references, redeclarations } = table.found;
      if (!references.some((other) => other.symbol === symbol && other.role === 'use')) {
        redeclarations.push(symbol);
        table.found.globals = table.found.globals.filter((other) => other !== symbol);
      }
      return false;
    }
    if (type.length) Object.assign(earlier, { length: type.length, isImplicit: false });
    table.refer(declarator.name.token, symbol, 'declaration');
    table.found.redeclarations.push({ declaration, declarator });
    return true;
  }

  /** Returns the symbol for a function. A prototype and its definition share one. */
  private functionSymbol(
    declaration: FunctionDeclaration,
    returns: Type,
    parameters: Type[],
  ): FunctionSymbol {
    const name = declaration.name.text;
    const signature = `${name}(${parameters.map(typeName).join()})`;
    let symbol = this.bySignature.get(signature);
    if (!symbol) {
      const directions = declaration.parameters.map(
        ({ qualifiers }) =>
          (['out', 'inout'] as const).find((word) => qualifiers.some(({ text }) => text === word)) ?? 'in',
      );
      const isVoid = declaration.returns.name?.text === 'void';
      symbol = { kind: 'function', name, returns, parameters, directions, isVoid };
      this.bySignature.set(signature, symbol);
      this.table.functions.set(name, [...(this.table.functions.get(name) ?? []), symbol]);
    }
    return symbol;
  }

  private function(declaration: FunctionDeclaration): void {
    const { name, returns, parameters, body } = declaration;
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
      const symbol = this.functionSymbol(declaration, returnType, types);
      table.refer(name.token, symbol, 'declaration');
      if (!body) return;
      if (name.text === 'main' && symbol.isVoid && !types.length) table.found.main = symbol;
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
