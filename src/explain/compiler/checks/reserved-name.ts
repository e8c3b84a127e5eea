import type { Analysis } from '../../../glsl/analysis';
import { BUILT_IN_FUNCTIONS } from '../../../glsl/built-ins';
import type { UserSymbol } from '../../../glsl/check/symbols';
import type { Span } from '../../../glsl/diagnostic';
import {
  CONTROL_WORDS,
  LATER_KEYWORDS,
  LATER_TYPE,
  PRECISIONS,
  QUALIFIERS,
  RESERVED_IN_ES300,
} from '../../../glsl/keywords';
import { lex, type Token } from '../../../glsl/lexer';
import { replacement } from '../../../glsl/rewrite';
import { isTyped } from '../../../glsl/scope';
import { isSupplied, locate } from '../../../glsl/sources';
import { builtInTypeNamed } from '../../../glsl/types';
import { visibleAfter } from '../../../glsl/visible-names';
import { freeName } from '../../../project/names';
import { rewriteShader } from '../../../project/shader-edits';
import { renameBindings } from '../../../scene/rename-bindings';
import { shaderFinding, type Finding, type Fix } from '../../finding';
import type { CompilerCheck, ShaderContext } from '../check';
import type { CompileError } from '../log';

/** Translation renames the words that only GLSL ES 3.00 reserves, unless the shader asks for that version. */
function isReserved({ isStrict }: Analysis, word: string): boolean {
  const isLater = RESERVED_IN_ES300.has(word) || LATER_KEYWORDS.has(word) || LATER_TYPE.test(word);
  if (isLater || /^([hf]vec[2-4]|_?webgl_\w*)$|__/.test(word)) return isStrict;
  return QUALIFIERS.has(word) || CONTROL_WORDS.has(word) || builtInTypeNamed(word) !== undefined;
}

/** Returns the tokens at which a reserved word stands where a declaration has its name. */
function reservedDeclarators(shader: Analysis): number[] {
  const { tokens } = shader;
  const structs = new Set(tokens.flatMap(({ text }, i) => (tokens[i - 1]?.text === 'struct' ? text : [])));
  return tokens.flatMap((token, i) => {
    if (token.kind !== 'identifier' || isSupplied(token) || !isReserved(shader, token.text)) return [];
    const [before = '', after = ''] = [i - 1, i + 1].map((at) => (tokens[at] as Token | undefined)?.text);
    const followsType = builtInTypeNamed(before) !== undefined || structs.has(before) || before === 'void';
    const isValue = /^(true|false|void)$/.test(token.text) || builtInTypeNamed(token.text) !== undefined;
    const isName = followsType
      ? /^[=;,)[(]$/.test(after) && !(token.startsLine && after !== '=')
      : before === 'struct'
        ? after === '{'
        : before === ',' && (after === '=' || (/^[;,]$/.test(after) && !isValue));
    return isName ? i : [];
  });
}

/** Returns the places where a reserved word is used as a name, and not as itself. It reads macros too. */
function usesAsName(shader: Analysis, word: string): Span[] {
  const declared = new Set(reservedDeclarators(shader).map((token) => shader.tokens[token].start));
  return shader.files.flatMap(({ text, base }) =>
    lex(text).tokens.flatMap((token, i, all) => {
      if (token.text !== word) return [];
      const [before, after] = [all[i - 1], all[i + 1]] as (Token | undefined)[];
      const startsStatement =
        !before ||
        /^([;{}):#]|else|do)$/.test(before.text) ||
        (token.startsLine && before.kind !== 'operator');
      const isItself = CONTROL_WORDS.has(word)
        ? startsStatement && !/^([-+*/]?=|[.[]|\+\+|--)$/.test(after?.text ?? '')
        : PRECISIONS.has(before?.text ?? '') ||
          (after?.kind === 'identifier' && !after.startsLine) ||
          (after?.text === '(' && (word === 'layout' || builtInTypeNamed(word) !== undefined));
      const span = { start: base + token.start, end: base + token.end };
      return declared.has(span.start) || !isItself ? span : [];
    }),
  );
}

/** Returns a fix that renames some places in each stage. `isBound` says that bindings may use the name. */
function renameFix(
  { program, shader, partner }: ShaderContext,
  name: string,
  placesIn: (shader: Analysis) => Span[],
  isBound: boolean,
): Fix {
  const words = new Set(`${shader.source} ${partner.source}`.match(/\w+/g));
  const stem = name.replace(/^_?webgl_/, '').replace(/_{2,}/g, '_');
  const to = freeName(`my${stem[0].toUpperCase()}${stem.slice(1)}`, (other) => words.has(other), '');
  return {
    title: `Rename it to “${to}”`,
    edit: (draft) => {
      for (const each of [shader, partner]) {
        const textEdits = placesIn(each).map((span) => replacement(span, to));
        if (textEdits.length) rewriteShader(program, each, textEdits)(draft);
      }
      if (isBound) renameBindings(draft, program, { name, isField: false }, to)(draft);
    },
  };
}

function keywordAsName(context: ShaderContext, { token: blamed }: CompileError): Finding | undefined {
  const { shader } = context;
  const token = reservedDeclarators(shader).findLast((at) => at <= blamed + 1);
  if (token === undefined) return undefined;
  const { text } = shader.tokens[token];
  const first = reservedDeclarators(shader).find((at) => shader.tokens[at].text === text) ?? token;
  const placesIn = (each: Analysis): Span[] =>
    reservedDeclarators(each).some((at) => each.tokens[at].text === text) ? usesAsName(each, text) : [];
  const isKeyword = QUALIFIERS.has(text) || CONTROL_WORDS.has(text);
  const what = builtInTypeNamed(text)
    ? 'a type of GLSL'
    : isKeyword
      ? 'a keyword of GLSL'
      : 'reserved in GLSL ES 3.00';
  const message = `“${text}” is ${what}, so it cannot be a name. Choose another.`;
  return shaderFinding(shader, 'reserved-name', message, shader.tokens[first], [
    renameFix(context, text, placesIn, true),
  ]);
}

const isShared = (symbol: UserSymbol | undefined): boolean =>
  symbol?.kind === 'variable' && /uniform|input|output/.test(symbol.storage);

function symbolRenameFix(context: ShaderContext, symbol: UserSymbol): Fix {
  const { name, kind } = symbol;
  const isSame = (other: UserSymbol | undefined): boolean =>
    other === symbol ||
    (other?.name === name &&
      (kind === 'function' ? other.kind === kind : isShared(symbol) && isShared(other)));
  const placesIn = (each: Analysis): Span[] => {
    const own = each.references.filter((reference) => isSame(reference.symbol));
    if (kind === 'function' && each !== context.shader) return [];
    const typed = own.flatMap(({ token }) => (isTyped(each, token) ? each.tokens[token] : []));
    // The other uses come from the bodies of macros.
    const inMacros =
      typed.length < own.length
        ? [...each.source.matchAll(/^[ \t]*#[ \t]*define.*/gm)].flatMap((line) =>
            [
              ...line[0].matchAll(
                new RegExp(String.raw`\b${name}\b${kind === 'function' ? '' : String.raw`(?!\s*\()`}`, 'g'),
              ),
            ].map(({ index }) => ({ start: line.index + index, end: line.index + index + name.length })),
          )
        : [];
    return [...new Map([...typed, ...inMacros].map((span) => [span.start, span])).values()];
  };
  return renameFix(context, name, placesIn, isShared(symbol));
}

function hiddenFunction(context: ShaderContext, { quoted: name, token }: CompileError): Finding | undefined {
  const { shader } = context;
  const named = visibleAfter(shader, token).filter((symbol) => symbol.name === name);
  const isBuiltIn = BUILT_IN_FUNCTIONS.has(name);
  const variable = named.findLast((symbol) => symbol.kind === 'variable');
  if (!variable || !(isBuiltIn || named.some(({ kind }) => kind === 'function'))) return undefined;
  const declared = shader.tokens[variable.declarator.name.token];
  if (isSupplied(declared)) return undefined;
  const message = `The variable “${name}” hides ${isBuiltIn ? 'the built-in' : 'your'} function of that name, so line ${locate(shader.files, shader.tokens[token].start).line} cannot call it. Give the variable another name.`;
  return shaderFinding(shader, 'reserved-name', message, declared, [symbolRenameFix(context, variable)]);
}

function redefinedBuiltIn(context: ShaderContext, { quoted: name }: CompileError): Finding | undefined {
  const { shader } = context;
  const { symbol, token = -1 } =
    shader.references.find((each) => each.symbol?.kind === 'function' && each.symbol.name === name) ?? {};
  if (!symbol || !BUILT_IN_FUNCTIONS.has(name)) return undefined;
  const message = `“${name}” is a built-in function, and GLSL ES 3.00 lets no other function have its name. Rename yours, or remove it to use the built-in one.`;
  return shaderFinding(shader, 'reserved-name', message, shader.tokens[token], [
    symbolRenameFix(context, symbol),
  ]);
}

const RESERVED_NAME = { codes: ['reserved-name'], group: 'compile-error', isNeverFollowOn: true } as const;

export default [
  { ...RESERVED_NAME, when: /syntax error|reserved/i, run: keywordAsName },
  { ...RESERVED_NAME, when: /function name expected/i, run: hiddenFunction },
  { ...RESERVED_NAME, when: /built-in function/i, run: redefinedBuiltIn },
] satisfies CompilerCheck[];
