import type { Token } from '../lexer';
import { parseShader } from '../parse/statements';
import type { FunctionDeclaration } from '../parse/syntax-tree';
import { suppliedTokens } from '../prelude/declarations';

// A subroutine uniform becomes an int that selects one of the functions of its type, and a function that
// calls the selected one.

interface SubroutineType {
  returns: string;
  /** The parameters' declarations, each with `$` in place of its name. */
  parameters: string[];
  functions: string[];
}

const textOfTokens = (tokens: readonly Token[]): string => tokens.map(({ text }) => text).join(' ');

/** Returns the index of the next token with one of these texts, or else the number of tokens. */
function next(tokens: readonly Token[], from: number, ...texts: string[]): number {
  let index = from;
  while (index < tokens.length && !texts.includes(tokens[index].text)) index++;
  return index;
}

function typeFrom(tokens: readonly Token[], { name, parameters }: FunctionDeclaration): SubroutineType {
  return {
    returns: textOfTokens(tokens.slice(0, name.token)),
    parameters: parameters.map(({ first, last, declarators }) => {
      const own = declarators.at(0)?.name.token ?? last + 1;
      return `${textOfTokens(tokens.slice(first, own))} $ ${textOfTokens(tokens.slice(own + 1, last + 1))}`;
    }),
    functions: [],
  };
}

const dispatcherName = (uniform: string): string => `${uniform}_chosen`;

function dispatcherPrototype(uniform: string, { returns, parameters }: SubroutineType): string {
  return `${returns} ${dispatcherName(uniform)}(${parameters.map((text, i) => text.replace('$', `argument${i}`)).join()})`;
}

function dispatcher(uniform: string, type: SubroutineType): string {
  const args = type.parameters.map((_, i) => `argument${i}`).join();
  const calls = type.functions.map((name, i) => {
    const call = `${type.returns === 'void' ? '' : 'return '}${name}(${args});`;
    return i < type.functions.length - 1 ? `if (${uniform} == ${i}) ${call} else` : call;
  });
  return `${dispatcherPrototype(uniform, type)} { ${calls.join(' ')} }`;
}

export function lowerSubroutines(tokens: readonly Token[]): Token[] {
  const types = new Map<string, SubroutineType>();
  const uniforms = new Map<string, SubroutineType>();
  const lowered: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    if (token.text !== 'subroutine') {
      const isCall = uniforms.has(token.text) && tokens[i + 1]?.text === '(';
      lowered.push(isCall ? { ...token, text: dispatcherName(token.text) } : token);
      continue;
    }
    const end = next(tokens, i + 1, ';', '{', 'subroutine');
    const rest = tokens.slice(i + 1, end + 1);
    const type = rest[0]?.text === 'uniform' && rest[3]?.text === ';' ? types.get(rest[1].text) : undefined;
    const [declared] = type || rest[0]?.text === '(' ? [] : parseShader(rest).statements;
    if (type) {
      const name = rest[2];
      uniforms.set(name.text, type);
      lowered.push(rest[0], { ...rest[1], text: 'int' }, name);
      lowered.push(...suppliedTokens(`= 0; ${dispatcherPrototype(name.text, type)};`));
      i = end;
    } else if (declared?.kind === 'function' && !declared.body) {
      types.set(declared.name.text, typeFrom(rest, declared));
      i = end;
    } else if (rest[0]?.text === '(') {
      const close = next(rest, 0, ')');
      const name = rest.at(next(rest, close, '(') - 1)?.text ?? '';
      for (const { text } of rest.slice(1, close)) {
        const functions = types.get(text)?.functions;
        if (functions && !functions.includes(name)) functions.push(name);
      }
      i += close + 1;
    } else lowered.push(token);
  }
  return [...lowered, ...[...uniforms].flatMap(([name, type]) => suppliedTokens(dispatcher(name, type)))];
}
