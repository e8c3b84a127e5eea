/** Indexes of a node's first and last tokens. */
export interface TokenRange {
  first: number;
  last: number;
}

export interface Name {
  text: string;
  token: number;
}

export type Expression = TokenRange &
  (
    | { kind: 'number' | 'string'; text: string }
    | { kind: 'identifier'; name: string }
    | { kind: 'group'; inner: Expression }
    | { kind: 'prefix' | 'postfix'; operator: string; operand: Expression }
    | { kind: 'chain'; head: Expression; links: ChainLink[] }
    | { kind: 'assignment'; operator: string; target: Expression; value: Expression }
    | { kind: 'conditional'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
    | { kind: 'member'; object: Expression; field: Name }
    | { kind: 'index'; object: Expression; index: Expression | undefined }
    | { kind: 'call'; callee: Expression; args: Expression[] }
    | { kind: 'list'; items: Expression[] }
    | { kind: 'missing' }
  );

/**
 * One step of a chain of binary operators, applied from left to right: `a * b + c` is `a`, `* b`, `+ c`.
 * Holding them in a list keeps the tree shallow however long a sum is.
 */
export interface ChainLink {
  operator: Name;
  operand: Expression;
}

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { kind: Kind };

/** The brackets of an array; `size` is absent in `[]`. */
export interface ArraySuffix extends TokenRange {
  size: Expression | undefined;
}

export interface TypeSpecifier {
  /** Absent for a struct with no name. */
  name: Name | undefined;
  /** Present where a struct or an interface block is defined. */
  members: Declaration[] | undefined;
  array: ArraySuffix | undefined;
}

export interface Declarator {
  name: Name;
  array: ArraySuffix | undefined;
  initializer: Expression | undefined;
}

/** Variables, a struct, an interface block, a parameter or a member. */
export interface Declaration extends TokenRange {
  kind: 'declaration' | 'interface-block';
  qualifiers: Name[];
  type: TypeSpecifier;
  declarators: Declarator[];
}

export interface FunctionDeclaration extends TokenRange {
  kind: 'function';
  returns: TypeSpecifier;
  name: Name;
  parameters: Declaration[];
  /** Absent in a prototype. */
  body: Statement[] | undefined;
}

export interface Branch {
  /** Absent in the final `else`. */
  condition: Expression | undefined;
  body: Statement;
}

export type Statement =
  | Declaration
  | FunctionDeclaration
  | (TokenRange &
      (
        | { kind: 'block'; statements: Statement[] }
        | { kind: 'expression' | 'return' | 'case'; expression: Expression | undefined }
        | { kind: 'if'; branches: Branch[] }
        | { kind: 'switch'; subject: Expression; body: Statement }
        | { kind: 'loop'; header: Statement[]; body: Statement }
        | { kind: 'jump' | 'precision' }
      ));
