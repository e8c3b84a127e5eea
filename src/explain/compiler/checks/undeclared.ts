import { nearest } from '../../../expression/spelling';
import { newGlobal } from '../../../glsl/add-code';
import { BUILT_IN_FUNCTIONS } from '../../../glsl/built-ins';
import { CONTROL_WORDS, QUALIFIERS } from '../../../glsl/keywords';
import { allExpressions, statementsAround } from '../../../glsl/parse/walk';
import { insertion, replacement } from '../../../glsl/rewrite';
import { definitionsOf, isTyped, referenceAt, symbolAt, textOf } from '../../../glsl/scope';
import { locate } from '../../../glsl/sources';
import { builtInTypeNamed, NUMERIC_TYPE_NAMES, SAMPLER_TYPE_NAMES } from '../../../glsl/types';
import { builtInVariablesOf, visibleAfter } from '../../../glsl/visible-names';
import { offeredNames } from '../../../scene/guess/offered';
import { shaderFinding, type Finding, type Fix } from '../../finding';
import type { CompilerCheck, ShaderContext } from '../check';
import type { CompileError } from '../log';
import { textFix } from '../text-fix';

/** Names from other shading languages and from C. */
const FOREIGN_NAMES: ReadonlyMap<string, string> = new Map([
  ...Object.entries({
    lerp: 'mix',
    frac: 'fract',
    fmod: 'mod',
    atan2: 'atan',
    rsqrt: 'inversesqrt',
    fabs: 'abs',
  }),
  ...[2, 3, 4].flatMap((n) => [[`float${n}`, `vec${n}`] as const, [`float${n}x${n}`, `mat${n}`] as const]),
]);

const KEYWORDS: readonly string[] = [
  ...NUMERIC_TYPE_NAMES,
  ...SAMPLER_TYPE_NAMES,
  ...QUALIFIERS,
  ...CONTROL_WORDS,
];

function misspellingFinding(
  context: ShaderContext,
  token: number,
  candidates: Iterable<string>,
  fault: string,
  others: Fix[] = [],
): Finding {
  const { shader } = context;
  const { text } = shader.tokens[token];
  const meant =
    FOREIGN_NAMES.get(text) ??
    nearest(
      text,
      [...candidates].filter((name) => name !== text),
    );
  const isField = (at: number): boolean => shader.tokens[at - 1]?.text === '.';
  const places = shader.tokens.filter(
    (other, i) =>
      other.text === text &&
      isTyped(shader, i) &&
      (isField(token) ? i === token : !isField(i) && !symbolAt(shader, i)),
  );
  const fixes =
    meant && places.length
      ? [
          textFix(
            context,
            `Change it to “${meant}”`,
            places.map((place) => replacement(place, meant)),
          ),
        ]
      : [];
  const advice = meant ? ` Did you mean “${meant}”?` : '';
  return shaderFinding(shader, 'undeclared', fault + advice, shader.tokens[token], [...fixes, ...others]);
}

function calledBeforeDefined(context: ShaderContext, token: number): Finding | undefined {
  const { shader } = context;
  const { tokens, files, statements } = shader;
  const { text } = tokens[token];
  const later = definitionsOf(shader).filter(({ name }) => name.text === text && name.token > token);
  if (!later.length) return undefined;
  const prototypes = later.map(({ first, name }) => {
    const last = tokens.findIndex((other, i) => i > name.token && other.text === '{') - 1;
    return `${textOf(shader, { first, last })};\n`;
  });
  const [caller] = statementsAround(statements, token);
  const message = `“${text}” is called before it is defined, on line ${locate(files, tokens[later[0].name.token].start).line}. GLSL reads from the top, so declare it first.`;
  return shaderFinding(shader, 'undeclared', message, tokens[token], [
    textFix(context, `Declare “${text}” above`, [
      insertion(tokens[caller.first].start, `${prototypes.join('')}\n`),
    ]),
  ]);
}

/**
 * For a name that is declared elsewhere, returns why it is not visible here, and the declaration that would make it
 * visible.
 */
function declarationElsewhere(
  { shader, partner }: ShaderContext,
  name: string,
): { why: string; declaration?: string } | undefined {
  const own = shader.references.find(({ symbol, role }) => role === 'declaration' && symbol?.name === name);
  if (own)
    return {
      why: `The one on line ${locate(shader.files, shader.tokens[own.token].start).line} lives only from there to the end of its block.`,
    };
  const shared = partner.globals.find((symbol) => symbol.name === name);
  if (!shared) {
    const declaration = offeredNames(shader).find((offered) => offered.name === name)?.declaration;
    return declaration ? { why: 'Declare it, and it is bound by its name.', declaration } : undefined;
  }
  const isVarying = shared.storage === (shader.stage === 'fragment' ? 'output' : 'input');
  const isModern = (shader.version ?? 0) >= 130;
  const keyword = isVarying
    ? isModern
      ? { vertex: 'out', fragment: 'in' }[shader.stage]
      : 'varying'
    : 'uniform';
  const canBeShared = (isVarying || shared.storage === 'uniform') && shared.type.kind === 'numeric';
  const precision =
    shader.isStrict &&
    keyword === 'uniform' &&
    shader.stage === 'fragment' &&
    shared.type.kind === 'numeric' &&
    shared.type.base !== 'bool'
      ? 'highp '
      : '';
  return canBeShared && shared.type.kind === 'numeric'
    ? {
        why: `The ${partner.stage} shader has it, but each stage declares its own.`,
        declaration: `${keyword} ${precision}${shared.type.name} ${name};`,
      }
    : { why: `It is the ${partner.stage} shader’s own. Pass a value between the stages in a varying.` };
}

function undeclaredName(context: ShaderContext, { token }: CompileError): Finding | undefined {
  const { shader } = context;
  const reference = referenceAt(shader, token);
  if (!reference || reference.symbol) return undefined;
  const { text } = shader.tokens[token];
  const isCall = reference.role === 'call';
  const visible = visibleAfter(shader, token - 1)
    .filter(({ kind }) => (kind === 'variable') !== isCall)
    .map(({ name }) => name)
    .reverse();
  if (isCall) {
    if (!shader.unknownNames.has(text)) return undefined;
    const candidates = [...visible, ...BUILT_IN_FUNCTIONS.keys(), ...NUMERIC_TYPE_NAMES];
    return (
      calledBeforeDefined(context, token) ??
      misspellingFinding(context, token, candidates, `There is no function named “${text}”.`)
    );
  }
  const otherStage = builtInVariablesOf(context.partner).includes(text);
  if (otherStage)
    return shaderFinding(
      shader,
      'undeclared',
      `Only a ${context.partner.stage} shader has ${text}.`,
      shader.tokens[token],
    );
  const candidates = [...visible, ...builtInVariablesOf(shader)];
  const { why, declaration } = declarationElsewhere(context, text) ?? {};
  const fixes = declaration
    ? [textFix(context, `Add “${declaration}”`, [newGlobal(shader, declaration)])]
    : [];
  return misspellingFinding(
    context,
    token,
    candidates,
    `“${text}” is not declared${why ? ` here. ${why}` : '.'}`,
    fixes,
  );
}

/** A misspelt type or keyword shows as a syntax error, on the word itself or on the next. */
function misspeltWord(context: ShaderContext, { token: blamed }: CompileError): Finding | undefined {
  const { shader } = context;
  const { tokens } = shader;
  const structs = visibleAfter(shader, blamed).flatMap(({ kind, name }) => (kind === 'struct' ? name : []));
  const token = [blamed - 1, blamed].find((i) => {
    const text = tokens[i]?.kind === 'identifier' ? tokens[i].text : undefined;
    const isKnown =
      !text || KEYWORDS.includes(text) || builtInTypeNamed(text) || referenceAt(shader, i) !== undefined;
    const leads =
      tokens[i + 1]?.kind === 'identifier' && !tokens[i + 1].startsLine && tokens[i - 1]?.text !== '.';
    return !isKnown && leads && (FOREIGN_NAMES.has(text) || nearest(text, [...structs, ...KEYWORDS]));
  });
  return token === undefined
    ? undefined
    : misspellingFinding(
        context,
        token,
        [...structs, ...KEYWORDS],
        `“${tokens[token].text}” is no type or keyword.`,
      );
}

function unknownField(context: ShaderContext, { quoted, statement }: CompileError): Finding | undefined {
  const { types } = context.shader;
  const member = allExpressions(statement ? [statement] : []).find(
    (node) => node.kind === 'member' && node.field.text === quoted,
  );
  const owner = member?.kind === 'member' ? types.get(member.object) : undefined;
  if (member?.kind !== 'member' || owner?.kind !== 'struct') return undefined;
  const { token } = member.field;
  const fields = owner.fields.map(({ name }) => name);
  return misspellingFinding(
    context,
    token,
    fields,
    `${owner.name} has no “${context.shader.tokens[token].text}”, only ${fields.slice(0, 8).join(', ')}.`,
  );
}

/** Each unknown name is a mistake of its own, and all uses of one name are the same mistake. */
const UNDECLARED = {
  codes: ['undeclared'],
  group: 'compile-error',
  isNeverFollowOn: true,
  foldsEqualMessages: true,
} as const;

export default [
  { ...UNDECLARED, when: /syntax error|undeclared/i, run: misspeltWord },
  { ...UNDECLARED, when: /undeclared identifier|no matching overloaded/i, run: undeclaredName },
  { ...UNDECLARED, when: /field/i, run: unknownField },
] satisfies CompilerCheck[];
