import { newGlobal } from '../../../glsl/add-code';
import type { Analysis } from '../../../glsl/analysis';
import { RENAMED_FUNCTIONS } from '../../../glsl/built-ins';
import type { Diagnostic } from '../../../glsl/diagnostic';
import { covers } from '../../../glsl/parse/walk';
import { MISPLACED_VERSION } from '../../../glsl/preprocess/preprocessor';
import { insertion, lineEnd, lineStart, replacement, type TextEdit } from '../../../glsl/rewrite';
import { isTyped, referenceAt } from '../../../glsl/scope';
import { together } from '../../../project/edits';
import { freeName } from '../../../project/names';
import { rewriteShader } from '../../../project/shader-edits';
import { shaderFinding, type Finding } from '../../finding';
import type { CompilerCheck, ShaderContext } from '../check';
import type { CompileError } from '../log';
import { textFix } from '../text-fix';

// Checks for the rules that `#version 300 es` adds.

function misplacedVersion(context: ShaderContext, error: Diagnostic): Finding | undefined {
  if (error.message !== MISPLACED_VERSION) return undefined;
  const { shader } = context;
  const { source, files } = shader;
  const line = { start: error.start, end: lineEnd(source, error.start) };
  const isAlone = !source.slice(lineStart(source, line.start), line.start).trim();
  const whole = isAlone
    ? { start: lineStart(source, line.start), end: Math.min(line.end + 1, source.length - 1) }
    : line;
  const isExtra = shader.version !== undefined || line.start > files[0].text.length;
  const textEdits = [
    replacement(whole, ''),
    ...(isExtra ? [] : [insertion(0, `${source.slice(line.start, line.end)}\n`)]),
  ];
  const message = isExtra
    ? 'A shader has one #version, on its first line, and this is another.'
    : '#version chooses the language, so only comments may come before it.';
  const title = isExtra ? 'Remove this line' : 'Move it to the top';
  return shaderFinding(shader, 'version-placement', message, line, [textFix(context, title, textEdits)]);
}

const OLD_OUTPUT: RegExp = /^gl_Frag(Color|Data)$/;

/** Returns the replacement for each word of older GLSL, by token index. */
function oldWords(shader: Analysis, color: string): Map<number, string> {
  const modern = (text: string, token: number): string | undefined => {
    if (text === 'attribute' || text === 'varying')
      return text === 'varying' && shader.stage === 'vertex' ? 'out' : 'in';
    const reference = referenceAt(shader, token);
    if (!reference || reference.symbol) return undefined;
    return OLD_OUTPUT.test(text)
      ? color
      : text.startsWith('texture')
        ? RENAMED_FUNCTIONS.get(text)
        : undefined;
  };
  const tokens = shader.isStrict ? shader.tokens : [];
  return new Map(
    tokens.flatMap(({ text }, i) => [modern(text, i)].flatMap((word) => (word ? [[i, word] as const] : []))),
  );
}

const hasFloatPrecision = ({ tokens }: Analysis): boolean =>
  tokens.some(({ text }, i) => text === 'precision' && tokens[i + 2]?.text === 'float');

function colorName({ globals, tokens }: Analysis): string {
  const own = globals.find(({ storage }) => storage === 'output');
  return own?.name ?? freeName('fragColor', (name) => tokens.some(({ text }) => text === name), '');
}

function modernized(shader: Analysis): TextEdit[] {
  const { tokens, globals, references } = shader;
  const color = colorName(shader);
  const words = [...oldWords(shader, color)].filter(([token]) => isTyped(shader, token));
  const needsOutput = words.some(([, word]) => word === color) && !globals.some(({ name }) => name === color);
  // A variable named `texture` would hide the function that replaces `texture2D`.
  const shadowingUses = references.filter(
    ({ symbol }) =>
      symbol?.kind === 'variable' && words.some(([, word]) => word === symbol.name && word !== color),
  );
  return [
    ...(needsOutput
      ? [newGlobal(shader, `out ${hasFloatPrecision(shader) ? '' : 'highp '}vec4 ${color};`)]
      : []),
    ...words.map(([token, word]) => {
      const last =
        tokens[token].text === 'gl_FragData' && tokens[token + 3]?.text === ']' ? token + 3 : token;
      return replacement({ start: tokens[token].start, end: tokens[last].end }, word);
    }),
    ...shadowingUses.map(({ token }) => insertion(tokens[token].end, '_')),
  ];
}

function oldSyntax(
  { program, shader, partner }: ShaderContext,
  { statement }: CompileError,
): Finding | undefined {
  const words = [...oldWords(shader, colorName(shader))];
  if (!statement || !words.some(([token]) => covers(statement, token))) return undefined;
  const changes = new Map(words.map(([token, word]) => [shader.tokens[token].text, word]));
  const list = [...changes].map(([old, word]) =>
    OLD_OUTPUT.test(old)
      ? `${old} is an output that you declare, as in “out vec4 ${word};”`
      : `${old} is “${word}”`,
  );
  const message = `Under #version 300 es, ${new Intl.ListFormat('en').format(list)}. Without the #version line, the old words work as they are.`;
  const edit = together(...[shader, partner].map((each) => rewriteShader(program, each, modernized(each))));
  return shaderFinding(shader, 'old-syntax', message, shader.tokens[words[0][0]], [
    { title: 'Write it in GLSL ES 3.00', edit },
  ]);
}

function missingPrecision(context: ShaderContext, { quoted }: CompileError): Finding {
  const { shader } = context;
  const { tokens } = shader;
  const type = /sampler/.test(quoted) ? quoted : 'float';
  const first = tokens.find(({ text }) =>
    type === 'float' ? /^(float|vec\d|mat\d(x\d)?)$/.test(text) : text === type,
  );
  const statement = `precision highp ${type};`;
  const directives = [...shader.files[0].text.matchAll(/^[ \t\ufeff]*#[ \t]*(version|extension).*/gm)];
  const top = directives.map((match) => match.index + match[0].length).at(-1) ?? 0;
  const message = `Under #version 300 es a ${type} has no default precision${type === 'float' ? ' in a fragment shader' : ''}. Put “${statement}” before its first use.`;
  return shaderFinding(shader, 'missing-precision', message, first, [
    textFix(context, `Add “${statement}”`, [insertion(top, `\n${statement}`)]),
  ]);
}

export default [
  { codes: ['version-placement'], group: 'preprocessor-error', run: misplacedVersion },
  {
    codes: ['missing-precision'],
    group: 'compile-error',
    when: /no precision specified/i,
    hasNoFollowOns: true,
    run: missingPrecision,
  },
  { codes: ['old-syntax'], group: 'compile-error', run: oldSyntax },
] satisfies CompilerCheck[];
