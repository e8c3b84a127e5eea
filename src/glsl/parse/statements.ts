import type { Diagnostic } from '../diagnostic';
import type { Token } from '../lexer';
import { Cursor } from './cursor';
import {
  isKeywordAsName,
  parseDeclarator,
  parseDeclarators,
  parseHead,
  startsDeclaration,
} from './declarations';
import { parseAssignment, parseExpression } from './expressions';
import type { Branch, Declaration, Expression, FunctionDeclaration, Statement } from './syntax-tree';

export interface ParsedShader {
  statements: Statement[];
  /** The parser's own errors. Their messages are never shown, because the browser's compiler judges what is valid. */
  syntaxErrors: Diagnostic[];
  overflow: Diagnostic | undefined;
}

function parseBraces(cursor: Cursor): Statement[] {
  cursor.expect('{');
  const statements = cursor.nested(() => cursor.repeatUntil('}', () => parseStatement(cursor)));
  cursor.expect('}');
  return statements;
}

/** Parses the body of a branch or loop, which is one level deeper with or without braces. */
function parseBody(cursor: Cursor): Statement {
  return cursor.at('{') ? parseStatement(cursor) : cursor.nested(() => parseStatement(cursor));
}

function parseParameter(cursor: Cursor): Declaration {
  const head = parseHead(cursor);
  const declarator = parseDeclarator(cursor);
  return { ...head, declarators: declarator ? [declarator] : [], last: cursor.last };
}

function parseFunction(cursor: Cursor, head: Declaration): FunctionDeclaration {
  const name = cursor.take();
  const parameters: Declaration[] = [];
  cursor.expect('(');
  if (!cursor.accept('void') && !cursor.at(')')) {
    do parameters.push(parseParameter(cursor));
    while (cursor.accept(','));
  }
  cursor.expect(')');
  const body = cursor.at('{') ? parseBraces(cursor) : undefined;
  if (!body) cursor.expect(';');
  return {
    kind: 'function',
    returns: head.type,
    name,
    parameters,
    body,
    first: head.first,
    last: cursor.last,
  };
}

function parseOptionalExpression(cursor: Cursor, terminator: string): Expression | undefined {
  const expression = cursor.at(terminator) ? undefined : parseExpression(cursor);
  cursor.expect(terminator);
  return expression;
}

/** Parses a declaration or an expression, up to and including `terminator`. */
function parseSimple(cursor: Cursor, terminator: string): Statement {
  const first = cursor.index;
  if (!startsDeclaration(cursor)) {
    const expression = parseOptionalExpression(cursor, terminator);
    return { kind: 'expression', expression, first, last: cursor.last };
  }
  const head = parseHead(cursor);
  const isFunction = cursor.peek().kind === 'identifier' && cursor.peek(1).text === '(';
  return isFunction ? parseFunction(cursor, head) : parseDeclarators(cursor, head, terminator);
}

function parseCondition(cursor: Cursor): Expression {
  cursor.expect('(');
  const condition = parseExpression(cursor);
  cursor.expect(')');
  return condition;
}

function parseBranches(cursor: Cursor): Branch[] {
  const branches: Branch[] = [];
  for (;;) {
    const condition = cursor.accept('if') ? parseCondition(cursor) : undefined;
    branches.push({ condition, body: parseBody(cursor) });
    if (!condition || !cursor.accept('else')) return branches;
  }
}

function parseLoopHeader(cursor: Cursor, terminators: readonly string[]): Statement[] {
  cursor.expect('(');
  return cursor.nested(() => terminators.map((terminator) => parseSimple(cursor, terminator)));
}

function parseStatement(cursor: Cursor): Statement {
  while (cursor.peek().kind === 'directive') cursor.take();
  const first = cursor.index;
  const { text } = cursor.peek();
  switch (text) {
    case '':
      return { kind: 'expression', expression: undefined, first, last: cursor.last };
    case '{':
      return { kind: 'block', statements: parseBraces(cursor), first, last: cursor.last };
    case 'if':
      return { kind: 'if', branches: parseBranches(cursor), first, last: cursor.last };
    case 'for':
    case 'while': {
      cursor.take();
      const header = parseLoopHeader(cursor, text === 'for' ? [';', ';', ')'] : [')']);
      return { kind: 'loop', header, body: parseBody(cursor), first, last: cursor.last };
    }
    case 'do': {
      cursor.take();
      const body = parseBody(cursor);
      cursor.expect('while');
      const header = parseLoopHeader(cursor, [')']);
      cursor.expect(';');
      return { kind: 'loop', header, body, first, last: cursor.last };
    }
    case 'switch':
      cursor.take();
      return {
        kind: 'switch',
        subject: parseCondition(cursor),
        body: parseBody(cursor),
        first,
        last: cursor.last,
      };
    case 'case':
    case 'default': {
      cursor.take();
      const expression = text === 'case' ? parseAssignment(cursor) : undefined;
      cursor.expect(':');
      return { kind: 'case', expression, first, last: cursor.last };
    }
    case 'return':
      cursor.take();
      return { kind: 'return', expression: parseOptionalExpression(cursor, ';'), first, last: cursor.last };
    case 'break':
    case 'continue':
    case 'discard':
      cursor.take();
      cursor.expect(';');
      return { kind: 'jump', first, last: cursor.last };
    case 'precision':
      if (isKeywordAsName(cursor, 0)) return parseSimple(cursor, ';');
      cursor.take();
      parseHead(cursor);
      cursor.expect(';');
      return { kind: 'precision', first, last: cursor.last };
    default:
      return parseSimple(cursor, ';');
  }
}

/** Parses preprocessed tokens. It accepts any statement anywhere, and so makes a tree of any input. */
export function parseShader(tokens: readonly Token[]): ParsedShader {
  const cursor = new Cursor(tokens);
  const statements = cursor.repeatUntil('', () => parseStatement(cursor));
  return { statements, syntaxErrors: cursor.errors, overflow: cursor.overflow };
}
