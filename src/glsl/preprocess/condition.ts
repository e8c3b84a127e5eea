import { diagnosticAt, type Diagnostic } from '../diagnostic';
import { foldConstant } from '../fold';
import type { Token } from '../lexer';
import { Cursor } from '../parse/cursor';
import { parseExpression } from '../parse/expressions';
import type { MacroExpander } from './macros';

function replaceDefined(tokens: readonly Token[], expander: MacroExpander): Token[] {
  const result: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const bracketed = tokens[i + 1]?.text === '(' && tokens[i + 3]?.text === ')';
    const name: Token | undefined = tokens[i + (bracketed ? 2 : 1)];
    if (tokens[i].text === 'defined' && name?.kind === 'identifier') {
      result.push({ ...name, kind: 'number', text: expander.macros.has(name.text) ? '1' : '0' });
      i += bracketed ? 3 : 1;
    } else {
      result.push(tokens[i]);
    }
  }
  return result;
}

/**
 * Evaluates the condition of an `#if` or `#elif`. A name that is not a macro counts as 0, except in strict
 * GLSL ES.
 */
export function evaluateCondition(
  directive: Token,
  tokens: readonly Token[],
  expander: MacroExpander,
  isStrict: boolean,
): boolean | Diagnostic {
  const expanded = replaceDefined(expander.expand(replaceDefined(tokens, expander)), expander);
  if (!expanded.length) return diagnosticAt(directive, `#${directive.text} needs a condition.`);
  const cursor = new Cursor(expanded);
  const condition = parseExpression(cursor);
  if (!cursor.atEnd) cursor.expected('the end of the line');
  const fault: Diagnostic | undefined = cursor.overflow ?? cursor.errors[0];
  if (fault) return fault;
  const result = foldConstant(condition, () => (isStrict ? undefined : { value: 0, isInteger: true }));
  if (result) return result.value !== 0;
  const name = isStrict && expanded.find((token) => token.kind === 'identifier');
  return name
    ? diagnosticAt(
        name,
        `${name.text} is not a macro. To test whether it is one, write defined(${name.text}).`,
      )
    : diagnosticAt(expanded[0], 'This condition is not a whole number.');
}
