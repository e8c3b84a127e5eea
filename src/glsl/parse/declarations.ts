import { CONTEXTUAL_QUALIFIERS, CONTROL_WORDS, LATER_KEYWORDS, QUALIFIERS } from '../keywords';
import { trimmed, type Cursor } from './cursor';
import { parseAssignment } from './expressions';
import type { ArraySuffix, Declaration, Declarator, Expression, Name, TypeSpecifier } from './syntax-tree';

/** How far to look for a closing bracket, so that lookahead stays linear on unbalanced input. */
const LOOKAHEAD = 64;

/** Returns the lookahead distance just past the bracket that closes the one at `ahead`. */
function pastBrackets(cursor: Cursor, ahead: number, closer: string): number {
  const opener = cursor.peek(ahead).text;
  let depth = 0;
  for (let i = ahead; i < ahead + LOOKAHEAD; i++) {
    const { text } = cursor.peek(i);
    if (text === opener) depth++;
    else if (text === closer && --depth === 0) return i + 1;
  }
  return ahead;
}

function isName(cursor: Cursor, ahead: number): boolean {
  const { kind, text } = cursor.peek(ahead);
  return kind === 'identifier' && !QUALIFIERS.has(text) && (text === 'void' || !CONTROL_WORDS.has(text));
}

/** Whether a token is spelt as a keyword of newer GLSL, but is used as a plain name. */
export const isKeywordAsName = (cursor: Cursor, ahead: number): boolean =>
  LATER_KEYWORDS.has(cursor.peek(ahead).text) && cursor.peek(ahead + 1).kind === 'operator';

const isDeclaredName = (cursor: Cursor, ahead: number): boolean =>
  isName(cursor, ahead) || isKeywordAsName(cursor, ahead);

/** Returns the number of tokens in the qualifier at the cursor, or 0 when there is none. */
function qualifierLength(cursor: Cursor): number {
  const { text } = cursor.peek();
  if (QUALIFIERS.has(text)) return Number(!isKeywordAsName(cursor, 0));
  if (!CONTEXTUAL_QUALIFIERS.has(text)) return 0;
  const length = text === 'layout' && cursor.peek(1).text === '(' ? pastBrackets(cursor, 1, ')') : 1;
  return cursor.peek(length).kind === 'identifier' ? length : 0;
}

/**
 * Whether a declaration starts here. Two names in a row can only be a type and a variable, so no table of
 * types is needed.
 */
export function startsDeclaration(cursor: Cursor): boolean {
  if (cursor.at('struct') || qualifierLength(cursor) > 0) return true;
  return (
    isName(cursor, 0) &&
    isDeclaredName(cursor, cursor.peek(1).text === '[' ? pastBrackets(cursor, 1, ']') : 1)
  );
}

function parseArraySuffix(cursor: Cursor): ArraySuffix | undefined {
  const first = cursor.index;
  if (!cursor.accept('[')) return undefined;
  const size = cursor.at(']') ? undefined : parseAssignment(cursor);
  cursor.expect(']');
  return { size, first, last: cursor.last };
}

function parseMembers(cursor: Cursor): Declaration[] | undefined {
  if (!cursor.accept('{')) return undefined;
  const members = cursor.nested(() =>
    cursor.repeatUntil('}', () => parseDeclarators(cursor, parseHead(cursor))),
  );
  cursor.expect('}');
  return members;
}

/** Parses qualifiers and a type: the part that variables, parameters and functions share. */
export function parseHead(cursor: Cursor): Declaration {
  const first = cursor.index;
  const qualifiers: Name[] = [];
  for (let length = qualifierLength(cursor); length > 0; length = qualifierLength(cursor)) {
    qualifiers.push(cursor.take());
    cursor.index += length - 1;
  }
  const isStruct = cursor.accept('struct');
  const name = isName(cursor, 0) ? cursor.take() : undefined;
  const members = isStruct || qualifiers.length ? parseMembers(cursor) : undefined;
  // `layout(std140) uniform;` is complete with no type.
  if (!name && !members && !(qualifiers.length > 1 && cursor.at(';'))) cursor.expected('a type');
  const type: TypeSpecifier = { name, members, array: parseArraySuffix(cursor) };
  const kind = members && !isStruct ? 'interface-block' : 'declaration';
  return { kind, qualifiers, type, declarators: [], first, last: cursor.last };
}

/** Parses an expression, or desktop GLSL's list in braces. */
function parseInitializer(cursor: Cursor): Expression {
  const first = cursor.index;
  if (!cursor.accept('{')) return parseAssignment(cursor);
  const items: Expression[] = [];
  cursor.nested(() => {
    do items.push(parseInitializer(cursor));
    while (cursor.accept(',') && !cursor.at('}'));
  });
  cursor.expect('}');
  return { kind: 'list', items, first, last: cursor.last };
}

export function parseDeclarator(cursor: Cursor): Declarator | undefined {
  if (!isDeclaredName(cursor, 0)) return undefined;
  const name = cursor.take();
  const array = parseArraySuffix(cursor);
  return { name, array, initializer: cursor.accept('=') ? parseInitializer(cursor) : undefined };
}

/** Parses the names after the qualifiers and type, up to and including `terminator`. */
export function parseDeclarators(cursor: Cursor, head: Declaration, terminator: string = ';'): Declaration {
  const declarators: Declarator[] = [];
  if (!cursor.at(terminator)) {
    do {
      const declarator = parseDeclarator(cursor);
      if (declarator) declarators.push(declarator);
      else cursor.expected('a name');
    } while (cursor.accept(','));
  }
  cursor.expect(terminator);
  return { ...head, declarators: trimmed(declarators), last: cursor.last };
}
