import { nearest } from '../../expression/spelling';
import type { Analysis } from '../../glsl/analysis';
import { BUILT_IN_FUNCTIONS, builtInVariablesOf } from '../../glsl/built-ins';
import { CONTROL_WORDS, QUALIFIERS } from '../../glsl/keywords';
import { allExpressions, covers, rootOf, statementsAround } from '../../glsl/parse/walk';
import { insertion, newGlobal, replacement } from '../../glsl/rewrite';
import { definitionsOf, isTyped, referenceAt, symbolAt, textOf, visibleAfter } from '../../glsl/scope';
import { locate } from '../../glsl/sources';
import { builtInTypeNamed, NUMERIC_TYPE_NAMES, SAMPLER_TYPE_NAMES } from '../../glsl/types';
import { targetsOf } from '../../glsl/writes';
import { offeredNames } from '../../scene/guess/offered';
import { shaderProblem, type Finding, type Fix } from '../finding';
import { textFix, type Culprit, type Explainer } from './culprit';

/** Names from other shading languages and from C. */
const FOREIGN: ReadonlyMap<string, string> = new Map([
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

const WORDS: readonly string[] = [
  ...NUMERIC_TYPE_NAMES,
  ...SAMPLER_TYPE_NAMES,
  ...QUALIFIERS,
  ...CONTROL_WORDS,
];

function misspelt(
  culprit: Culprit,
  token: number,
  candidates: Iterable<string>,
  fault: string,
  others: Fix[] = [],
): Finding {
  const { shader } = culprit;
  const { text } = shader.tokens[token];
  const meant =
    FOREIGN.get(text) ??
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
            culprit,
            `Change it to “${meant}”`,
            places.map((place) => replacement(place, meant)),
          ),
        ]
      : [];
  const advice = meant ? ` Did you mean “${meant}”?` : '';
  return shaderProblem(shader, 'undeclared', fault + advice, shader.tokens[token], [...fixes, ...others]);
}

function calledTooSoon(culprit: Culprit, token: number): Finding | undefined {
  const { shader } = culprit;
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
  return shaderProblem(shader, 'undeclared', message, tokens[token], [
    textFix(culprit, `Declare “${text}” above`, [
      insertion(tokens[caller.first].start, `${prototypes.join('')}\n`),
    ]),
  ]);
}

/** Why a name that is declared somewhere does not reach this place, and the declaration that would make it. */
function elsewhere(
  { shader, partner }: Culprit,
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

export const undeclaredName: Explainer = (culprit, { token, words }) => {
  const { shader } = culprit;
  const reference = referenceAt(shader, token);
  if (!reference || reference.symbol || !/undeclared identifier|no matching overloaded/i.test(words))
    return undefined;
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
      calledTooSoon(culprit, token) ??
      misspelt(culprit, token, candidates, `There is no function named “${text}”.`)
    );
  }
  const otherStage = builtInVariablesOf(culprit.partner).includes(text);
  if (otherStage)
    return shaderProblem(
      shader,
      'undeclared',
      `Only a ${culprit.partner.stage} shader has ${text}.`,
      shader.tokens[token],
    );
  const candidates = [...visible, ...builtInVariablesOf(shader)];
  const { why, declaration } = elsewhere(culprit, text) ?? {};
  const fixes = declaration
    ? [textFix(culprit, `Add “${declaration}”`, [newGlobal(shader, declaration)])]
    : [];
  return misspelt(
    culprit,
    token,
    candidates,
    `“${text}” is not declared${why ? ` here. ${why}` : '.'}`,
    fixes,
  );
};

/** A misspelt type or keyword shows as a syntax error, on the word itself or on the next. */
export const misspeltWord: Explainer = (culprit, { token: blamed, words }) => {
  const { shader } = culprit;
  const { tokens } = shader;
  if (!/syntax error|undeclared/i.test(words)) return undefined;
  const structs = visibleAfter(shader, blamed).flatMap(({ kind, name }) => (kind === 'struct' ? name : []));
  const token = [blamed - 1, blamed].find((i) => {
    const text = tokens[i]?.kind === 'identifier' ? tokens[i].text : undefined;
    const isKnown =
      !text || WORDS.includes(text) || builtInTypeNamed(text) || referenceAt(shader, i) !== undefined;
    const leads =
      tokens[i + 1]?.kind === 'identifier' && !tokens[i + 1].startsLine && tokens[i - 1]?.text !== '.';
    return !isKnown && leads && (FOREIGN.has(text) || nearest(text, [...structs, ...WORDS]));
  });
  return token === undefined
    ? undefined
    : misspelt(culprit, token, [...structs, ...WORDS], `“${tokens[token].text}” is no type or keyword.`);
};

export const unknownField: Explainer = (culprit, { subject, words, statement }) => {
  const { types } = culprit.shader;
  const member = allExpressions(statement ? [statement] : []).find(
    (node) => node.kind === 'member' && node.field.text === subject,
  );
  const owner = member?.kind === 'member' ? types.get(member.object) : undefined;
  if (member?.kind !== 'member' || owner?.kind !== 'struct' || !/field/i.test(words)) return undefined;
  const { token } = member.field;
  const fields = owner.fields.map(({ name }) => name);
  return misspelt(
    culprit,
    token,
    fields,
    `${owner.name} has no “${culprit.shader.tokens[token].text}”, only ${fields.slice(0, 8).join(', ')}.`,
  );
};

function whyFixed(shader: Analysis, token: number): string | undefined {
  const symbol = symbolAt(shader, token);
  if (symbol?.kind !== 'variable')
    return /^gl_(FragCoord|PointCoord|FrontFacing|\w+ID)$/.test(shader.tokens[token].text)
      ? 'a built-in input'
      : undefined;
  if (symbol.storage === 'uniform')
    return 'a uniform, which is set from outside and is the same for the whole draw';
  if (symbol.storage === 'input')
    return shader.stage === 'vertex'
      ? 'an attribute, which comes from the mesh'
      : 'a varying, which comes from the vertex shader';
  return symbol.storage === 'const' ? 'const' : undefined;
}

export const readOnly: Explainer = ({ shader }, { words, statement }) => {
  if (!statement || !/l-value|modify|constant value cannot be passed/i.test(words)) return undefined;
  const token = targetsOf(shader)
    .map((target) => rootOf(target).first)
    .find((first) => covers(statement, first) && whyFixed(shader, first));
  if (token === undefined) return undefined;
  const message = `“${shader.tokens[token].text}” is ${whyFixed(shader, token)}, so it can only be read. Copy it into a variable of your own, and change that.`;
  return shaderProblem(shader, 'read-only', message, shader.tokens[token]);
};
