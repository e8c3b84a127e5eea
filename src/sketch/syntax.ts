// One syntax tree for the Java of Processing and the JavaScript of p5.

/**
 * The reason why a statement is skipped. It is thrown, since it can arise anywhere inside a statement, and is caught
 * for each statement.
 */
export class NotUnderstood extends Error {}

/** The reason why the whole sketch is refused. Its message names the limit. */
export class OverLimit extends Error {}

export interface Declared {
  name: string;
  /** Java's type, with one `[]` for any array, or `let`, `const` or `var`. */
  type: string;
  value?: Expression;
}

export interface FunctionSyntax {
  name: string;
  /** Java's return type. */
  type: string;
  parameters: Declared[];
  body: Statement[];
  line: number;
}

export interface ClassSyntax {
  name: string;
  parent: string | undefined;
  fields: Declared[];
  /** A constructor is named `constructor`. */
  methods: FunctionSyntax[];
}

export type Expression =
  | { kind: 'number'; value: number; isWhole: boolean }
  | { kind: 'string'; text: string }
  | { kind: 'name'; name: string }
  | { kind: 'gap' }
  | { kind: 'list' | 'sequence'; items: Expression[] }
  | { kind: 'record'; entries: [string, Expression][] }
  | { kind: 'function'; definition: FunctionSyntax }
  | { kind: 'member'; object: Expression; name: string }
  | { kind: 'index'; object: Expression; index: Expression }
  | { kind: 'call'; callee: Expression; args: Expression[] }
  | { kind: 'new' | 'array'; type: string; args: Expression[] }
  /** The operator of a cast is its type, and that of a spread is `...`. */
  | { kind: 'prefix'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'choice'; test: Expression; yes: Expression; no: Expression }
  /** `operator` is empty for `=`, and `+` for `+=` or `++`. */
  | { kind: 'assignment'; operator: string; target: Expression; value: Expression; isPostfix?: boolean };

export type ExpressionOf<Kind> = Expression & { kind: Kind };

export type StatementBody =
  | { kind: 'expression'; expression: Expression }
  | { kind: 'declaration'; names: Declared[] }
  | { kind: 'block'; body: Statement[] }
  /** `words` are those of both branches. */
  | { kind: 'if'; test: Expression; yes: Statement; no?: Statement; words: () => string[] }
  | { kind: 'loop'; start?: Statement; test?: Expression; next?: Expression; body: Statement; isDo?: boolean }
  | { kind: 'each'; item: Declared; list: Expression; body: Statement; takesKeys: boolean }
  /** The default case has no label. */
  | { kind: 'switch'; subject: Expression; cases: SwitchCase[]; words: () => string[] }
  | { kind: 'return' | 'break' | 'continue'; value?: Expression }
  | { kind: 'function'; definition: FunctionSyntax }
  | { kind: 'class'; definition: ClassSyntax }
  | { kind: 'fault'; reason: string };

export interface SwitchCase {
  label: Expression | undefined;
  body: Statement[];
}

export type Statement = StatementBody & { line: number };
export type StatementOf<Kind> = Statement & { kind: Kind };

export const NUMBER_TYPES: ReadonlySet<string> = new Set('float double int long short byte'.split(' '));
export const LIFECYCLE_FUNCTIONS: readonly string[] = ['settings', 'preload', 'setup', 'draw'];

/** Returns the name that an expression ends in: `f` for both `f` and `a.b.f`. */
export const lastNameOf = (node: Expression): string =>
  node.kind === 'name' || node.kind === 'member' ? node.name : '';
