import { lex, type Token } from '../lexer';

const TIGHT_BEFORE: ReadonlySet<string> = new Set([')', ']', '[', '.', ',', ';']);
const TIGHT_AFTER: ReadonlySet<string> = new Set(['(', '[', '.', '!', '~']);
const SPACED_WORDS: ReadonlySet<string> = new Set(['if', 'for', 'while', 'switch', 'return', 'else', 'case']);

const endsOperand = (token: Token | undefined): boolean =>
  token !== undefined &&
  (token.kind === 'operator' ? ')]'.includes(token.text) : !SPACED_WORDS.has(token.text));

function needsSpace(tokens: readonly Token[], index: number): boolean {
  const [earlier, before, token] = [tokens[index - 2] as Token | undefined, tokens[index - 1], tokens[index]];
  if (TIGHT_BEFORE.has(token.text) || TIGHT_AFTER.has(before.text)) return false;
  if (['(', '++', '--'].includes(token.text) && endsOperand(before)) return false;
  const isPrefix = ['-', '+', '++', '--'].includes(before.text) && !endsOperand(earlier);
  return !isPrefix || /^[-+]/.test(token.text);
}

/** Translated code, which has one token on each line, laid out for reading. Its tokens are the same. */
export function laidOut(code: string): string {
  const directives = code.match(/^#.*$/gm) ?? [];
  const { tokens } = lex(code.replace(/^#.*$/gm, ''));
  const lines = [...directives];
  let [line, depth, brackets] = ['', 0, 0];
  tokens.forEach(({ text }, index) => {
    if (text === '}') depth = Math.max(0, depth - 1);
    line += (line ? (needsSpace(tokens, index) ? ' ' : '') : '  '.repeat(depth)) + text;
    brackets += Number(text === '(') - Number(text === ')');
    if (text === '{') depth++;
    const next = tokens.at(index + 1)?.text;
    const endsBlock = text === '}' && next !== ';' && next !== 'else';
    if (text !== '{' && !endsBlock && (text !== ';' || brackets > 0) && next !== undefined) return;
    const opensFunction = text === '{' && depth === 1 && lines.at(-1) !== '';
    lines.push(...(opensFunction ? [''] : []), line, ...(endsBlock && !depth ? [''] : []));
    line = '';
  });
  return lines.join('\n');
}
