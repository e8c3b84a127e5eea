import type { Analysis } from '../../../glsl/analysis';
import type { DialectId } from '../../../glsl/dialects/index';
import { hasDesktopVersion, hasPrecision } from '../../../glsl/dialects/recognition';
import type { Expression, TokenRange } from '../../../glsl/parse/syntax-tree';
import { allExpressions, allOperands, calleeName, covers, expressionsOf } from '../../../glsl/parse/walk';
import { referenceAt, symbolAt } from '../../../glsl/scope';
import { isSupplied } from '../../../glsl/sources';
import { loopsOf, type Loop } from '../../../glsl/workload';
import { writtenTokens } from '../../../glsl/writes';
import { numericTypeOf, variableAt } from './code';

/** Code that the shader's own host refuses. */
interface Refusal {
  at: TokenRange;
  /** Follows “… would refuse it: ”. */
  why: string;
}

/** The hosts that give WebGL a shader as it is. With no `#version`, that is GLSL ES 1.00. */
const PLAIN_WEBGL: readonly DialectId[] = ['webgl1', 'book', 'sandbox', 'p5', 'angel'];

/** Words that GLSL ES 1.00 lacks, by the desktop version that brought them in. */
const LATER_WORDS: readonly (readonly [version: number, words: RegExp])[] = [
  [120, /^(transpose|outerProduct|mat[2-4]x[2-4])$/],
  [130, /^(%|<<|>>|&|\||\^)=?$|^(~|switch|uint|uvec[2-4]|gl_VertexID)$/],
  [130, /^(round|roundEven|trunc|modf|isnan|isinf|a?(sin|cos|tan)h)$/],
  [130, /^(texture(Lod|Proj|Grad|Size|Offset)?|texelFetch)$/],
  [140, /^(inverse|gl_InstanceID)$/],
  [150, /^determinant$/],
  [330, /^(floatBitsTo(Int|Uint)|u?intBitsToFloat)$/],
];

const RESERVED_IN_ES100: RegExp =
  /^(asm|class|union|enum|typedef|template|this|packed|goto|inline|noinline|volatile|public|static|extern|external|interface|flat|long|short|half|fixed|unsigned|superp|input|output|sizeof|cast|namespace|using)$/;

const at = (token: number): TokenRange => ({ first: token, last: token });

/** Returns the version of GLSL that the shader's own host compiles it as, if that is known. */
export function ownVersion(shader: Analysis, dialect: DialectId): number | undefined {
  const { version, setting, globals, tokens } = shader;
  if (setting.prelude?.ignoresVersion) return undefined;
  if (version !== undefined) return version === 100 || hasDesktopVersion(shader) ? version : undefined;
  // Globals with `in` and `out` are written for a host that adds its own `#version`.
  const isModern = globals.some(({ declaration }) =>
    declaration.qualifiers.some(({ text, token }) => /^(in|out)$/.test(text) && !isSupplied(tokens[token])),
  );
  return PLAIN_WEBGL.includes(dialect) && hasPrecision(shader) && !isModern ? 100 : undefined;
}

function laterWords(shader: Analysis, version: number): Refusal[] {
  const { tokens, fieldTokens } = shader;
  // An extension may bring any of them to desktop GLSL.
  if (version >= 330 || (version > 100 && shader.source.includes('#extension'))) return [];
  return tokens.flatMap((token, i) => {
    const { text, kind } = token;
    if (isSupplied(token)) return [];
    if (kind === 'number')
      return version < 120 && /^(?!0x).*f$/i.test(text)
        ? { at: at(i), why: 'a number has no “f” there' }
        : [];
    const isDeclared = referenceAt(shader, i)?.role === 'declaration';
    if (version === 100 && isDeclared && RESERVED_IN_ES100.test(text))
      return { at: at(i), why: `“${text}” is a reserved word there` };
    const [since = 0] = LATER_WORDS.find(([, words]) => words.test(text)) ?? [];
    if (since <= version || symbolAt(shader, i) || fieldTokens.includes(i)) return [];
    return {
      at: at(i),
      why: `“${text}” came with ${version === 100 ? '#version 300 es' : `#version ${since}`}`,
    };
  });
}

function laterExpressions(shader: Analysis): Refusal[] {
  return allExpressions(shader.statements).flatMap((node) => {
    if (node.kind !== 'call' || isSupplied(shader.tokens[node.first])) return [];
    if (node.callee.kind === 'index') return { at: node.callee, why: 'it has no array constructors' };
    const name = calleeName(node);
    const isOnIntegers =
      /^(abs|sign|min|max|clamp)$/.test(name) &&
      !symbolAt(shader, node.first) &&
      numericTypeOf(shader, node)?.base === 'int';
    return isOnIntegers ? { at: node.callee, why: `its ${name} takes only floats` } : [];
  });
}

/** Applies appendix A of GLSL ES 1.00, which WebGL makes binding. */
function loopRefusal(shader: Analysis, loop: Loop): Refusal | undefined {
  const refusal = (why: string, range: TokenRange = at(loop.first)): Refusal => ({ at: range, why });
  if (shader.tokens[loop.first].text !== 'for')
    return refusal('it has only “for” loops. Count to a constant, and leave early with “break”');
  const [start, ...others] = loop.header;
  const [test, step] = others.map((part) => expressionsOf(part).at(0));
  const declarator = start.kind === 'declaration' && start.declarators.length === 1 && start.declarators[0];
  if (!declarator || !declarator.initializer)
    return refusal('a loop must declare one counter in its header, and give it a first value');
  const counter = variableAt(shader, declarator.name.token);
  const isCounter = (node: Expression): boolean =>
    node.kind === 'identifier' && variableAt(shader, node.first) === counter;
  const isConstant = (node: Expression): boolean =>
    allOperands([node]).every(({ kind, first }) => {
      const symbol = kind === 'identifier' || kind === 'call' ? symbolAt(shader, first) : undefined;
      return !symbol || (symbol.kind === 'variable' && symbol.storage === 'const');
    });
  if (!isConstant(declarator.initializer))
    return refusal('a loop must start at a constant', declarator.initializer);
  if (test?.kind !== 'chain' || test.links.length > 1 || !isCounter(test.head))
    return refusal(
      'a loop’s test may only compare its counter with a constant. Leave early with “break”',
      test,
    );
  if (!isConstant(test.links[0].operand))
    return refusal(
      'a loop’s bound must be a constant. Count to the most that it can be, and leave early with “break”',
      test.links[0].operand,
    );
  const isSteady =
    step?.kind === 'assignment'
      ? /^[-+]=$/.test(step.operator) && isCounter(step.target) && isConstant(step.value)
      : (step?.kind === 'prefix' || step?.kind === 'postfix') && isCounter(step.operand);
  if (!isSteady)
    return refusal('a loop’s step may only add a constant to its counter, or take one away', step);
  const write = [...writtenTokens(shader)].find(
    (token) => covers(loop.body, token) && variableAt(shader, token) === counter,
  );
  return write === undefined ? undefined : refusal('a loop’s body may not change its counter', at(write));
}

/** Returns what a version of GLSL refuses in a shader, in the order of the text. */
export function refusalsIn(shader: Analysis, version: number): Refusal[] {
  const loops = loopsOf(shader).filter(({ first }) => !isSupplied(shader.tokens[first]));
  const ofWebGl =
    version === 100
      ? [...loops.flatMap((loop) => loopRefusal(shader, loop) ?? []), ...laterExpressions(shader)]
      : [];
  return [...ofWebGl, ...laterWords(shader, version)].sort((a, b) => a.at.first - b.at.first);
}

/** Returns the first write to each of two kinds of colour output, which no version allows in one shader. */
export function clashingOutputs(shader: Analysis): [number, number] | undefined {
  if (shader.stage !== 'fragment') return undefined;
  const firstWrites = new Map<string, number>();
  for (const token of writtenTokens(shader)) {
    const variable = variableAt(shader, token);
    if (variable?.storage !== 'output' || isSupplied(shader.tokens[token])) continue;
    const kind = variable.name.startsWith('gl_') ? variable.name : 'own';
    if (!firstWrites.has(kind)) firstWrites.set(kind, token);
  }
  const [first, second] = firstWrites.values();
  return firstWrites.size > 1 ? [first, second] : undefined;
}
