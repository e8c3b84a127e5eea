import type { Signature } from '../built-ins';
import { foldConstant, type Constant } from '../fold';
import type { Declaration, Declarator, Expression, TokenRange } from '../parse/syntax-tree';
import { lengthOf, UNKNOWN, type NumericType, type StructType, type Type } from '../types';

/** Where a variable lives. `input` and `output` cross a stage's boundary, whichever keyword declared them. */
export type Storage = 'uniform' | 'input' | 'output' | 'const' | 'global' | 'parameter' | 'local';

export interface VariableSymbol {
  kind: 'variable';
  name: string;
  type: Type;
  storage: Storage;
  declaration: Declaration;
  declarator: Declarator;
  constant: Constant | undefined;
  /** True when the variable has no initialiser, or one that uses only constants and built-in functions. */
  hasConstantInitializer: boolean;
  /** For a member of a block with no instance name, the block's name. */
  block: string | undefined;
  /** True for a local with the same name as a parameter of its function, which only GLSL ES 1.00 allows. */
  hidesParameter: boolean;
}

export interface FunctionSymbol extends Signature {
  kind: 'function';
  name: string;
  isVoid: boolean;
}

interface StructSymbol {
  kind: 'struct';
  name: string;
  type: StructType;
}

export type UserSymbol = VariableSymbol | FunctionSymbol | StructSymbol;

/** One appearance of a name. */
export interface Reference {
  token: number;
  /** Undefined for a name that the user did not declare. */
  symbol: UserSymbol | undefined;
  role: 'declaration' | 'use' | 'call';
  /** The function that contains the reference. Undefined at file level. */
  within: FunctionSymbol | undefined;
}

/** A place where desktop GLSL implicitly converts integers to floats, or signed integers to unsigned ones. */
interface Conversion extends TokenRange {
  to: NumericType;
}

/** What the checker learns about a shader. */
export interface Semantics {
  globals: VariableSymbol[];
  main: FunctionSymbol | undefined;
  references: Reference[];
  /** Token indexes of struct members' names, declared or used. */
  fieldTokens: number[];
  types: Map<Expression, Type>;
  /** Implicit conversions, with inner ones before outer ones. */
  conversions: Conversion[];
  /** Initialisers in braces, each with the name of its type. */
  lists: (TokenRange & { type: string })[];
  /** Swizzles of a scalar, such as `x.rrr`. `last` is the token of the letters. */
  splats: Conversion[];
  /**
   * Calls of `.length()`. `length` is set for a vector or a matrix. `isConstant` means that the object has nothing
   * to compute.
   */
  lengths: (TokenRange & { length: number | undefined; isConstant: boolean })[];
  /** Of an array that is declared with `[]` and then again, the declarator that is not needed. */
  redeclarations: { declaration: Declaration; declarator: Declarator }[];
  /** The names that are neither declared nor built in. */
  unknownNames: Set<string>;
  /** Two-dimensional samplers that are read with a direction, or passed as cube maps. */
  readAsCubes: Set<string>;
}

/** The names in scope at a point of the shader, and what the checker has learnt so far. */
export class SymbolTable {
  readonly found: Semantics = {
    globals: [],
    main: undefined,
    references: [],
    fieldTokens: [],
    types: new Map(),
    conversions: [],
    lists: [],
    splats: [],
    lengths: [],
    redeclarations: [],
    unknownNames: new Set(),
    readAsCubes: new Set(),
  };
  /** Functions have a namespace of their own, so that `texture(texture, uv)` has a meaning. */
  readonly functions = new Map<string, FunctionSymbol[]>();
  currentFunction: FunctionSymbol | undefined;
  /** The type of the innermost `switch`'s expression. */
  switchType: Type = UNKNOWN;
  private readonly scopes: Map<string, VariableSymbol | StructSymbol>[] = [new Map<string, VariableSymbol>()];

  get depth(): number {
    return this.scopes.length - 1;
  }

  inScope(visit: () => void): void {
    this.scopes.push(new Map());
    visit();
    this.scopes.pop();
  }

  declare(symbol: VariableSymbol | StructSymbol, token: number): void {
    this.scopes[this.depth].set(symbol.name, symbol);
    this.refer(token, symbol, 'declaration');
  }

  lookup(name: string): VariableSymbol | StructSymbol | undefined {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  /** Returns the symbol that the innermost scope itself has for a name. */
  lookupHere(name: string): VariableSymbol | StructSymbol | undefined {
    return this.scopes[this.depth].get(name);
  }

  /** Returns the value of a scalar constant expression that has been checked. */
  constant(node: Expression): Constant | undefined {
    const valueOf = (name: string): Constant | undefined => {
      const symbol = this.lookup(name);
      return symbol?.kind === 'variable' ? symbol.constant : undefined;
    };
    return foldConstant(node, valueOf, (object) => lengthOf(this.found.types.get(object) ?? UNKNOWN));
  }

  refer(token: number, symbol: UserSymbol | undefined, role: Reference['role']): void {
    this.found.references.push({ token, symbol, role, within: this.currentFunction });
  }
}
