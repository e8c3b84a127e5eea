import type { Expression, Statement, TokenRange } from './syntax-tree';

export const covers = ({ first, last }: TokenRange, token: number): boolean =>
  first <= token && token <= last;

export function statementsIn(statement: Statement): readonly Statement[] {
  switch (statement.kind) {
    case 'function':
      return statement.body ?? [];
    case 'block':
      return statement.statements;
    case 'if':
      return statement.branches.map(({ body }) => body);
    case 'switch':
      return [statement.body];
    case 'loop':
      return [...statement.header, statement.body];
    default:
      return [];
  }
}

/** Returns the expressions that belong directly to a statement, and not to the statements inside it. */
export function expressionsOf(statement: Statement): Expression[] {
  switch (statement.kind) {
    case 'declaration':
      return statement.declarators.flatMap(({ initializer }) => initializer ?? []);
    case 'expression':
    case 'return':
    case 'case':
      return statement.expression ? [statement.expression] : [];
    case 'if':
      return statement.branches.flatMap(({ condition }) => condition ?? []);
    case 'switch':
      return [statement.subject];
    default:
      return [];
  }
}

export function operandsOf(node: Expression): Expression[] {
  switch (node.kind) {
    case 'group':
      return [node.inner];
    case 'prefix':
    case 'postfix':
      return [node.operand];
    case 'chain':
      return [node.head, ...node.links.map(({ operand }) => operand)];
    case 'assignment':
      return [node.target, node.value];
    case 'conditional':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'member':
      return [node.object];
    case 'index':
      return node.index ? [node.object, node.index] : [node.object];
    case 'call':
      return node.args;
    case 'list':
      return node.items;
    default:
      return [];
  }
}

/** Whether an expression is a list of others with commas between them. */
export const isSequence = (node: Expression): boolean =>
  node.kind === 'chain' && node.links[0].operator.text === ',';

function descendants<T>(roots: readonly T[], children: (node: T) => readonly T[]): T[] {
  const all: T[] = [];
  const visit = (node: T): void => {
    all.push(node);
    children(node).forEach(visit);
  };
  roots.forEach(visit);
  return all;
}

/** Returns all statements in the order of the text, each before the statements inside it. */
export const allStatements = (roots: readonly Statement[]): Statement[] => descendants(roots, statementsIn);

export const allOperands = (roots: readonly Expression[]): Expression[] => descendants(roots, operandsOf);

export const allExpressions = (roots: readonly Statement[]): Expression[] =>
  allOperands(allStatements(roots).flatMap(expressionsOf));

/** Returns the statements that contain a token, outermost first. */
export function statementsAround(roots: readonly Statement[], token: number): Statement[] {
  const around = roots.find((statement) => covers(statement, token));
  return around ? [around, ...statementsAround(statementsIn(around), token)] : [];
}

/** Returns the expression without its members and indexes: `a` for `a.b[i].c`. */
export function rootOf(node: Expression): Expression {
  if (node.kind === 'group') return rootOf(node.inner);
  return node.kind === 'member' || node.kind === 'index' ? rootOf(node.object) : node;
}

/** Returns the expression without the brackets around it. */
export const ungrouped = (node: Expression): Expression =>
  node.kind === 'group' ? ungrouped(node.inner) : node;

/** Returns the name of the function or constructor that an expression calls, or else ''. */
export const calleeName = (node: Expression): string =>
  node.kind === 'call' && node.callee.kind === 'identifier' ? node.callee.name : '';
