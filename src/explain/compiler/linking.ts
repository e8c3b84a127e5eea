import { nearest } from '../../expression/spelling';
import type { Analysis } from '../../glsl/analysis';
import type { VariableSymbol } from '../../glsl/check/symbols';
import type { Stage } from '../../glsl/diagnostic';
import { convertsIntegers, DIALECTS, type DialectId } from '../../glsl/dialects';
import { PRECISIONS } from '../../glsl/keywords';
import { endOfMain, insertion, newGlobal, replacement, wrapping, type TextEdit } from '../../glsl/rewrite';
import { isMatrix, typeName, type Type } from '../../glsl/types';
import { usageOf } from '../../glsl/usage';
import { pairVaryings, varyingsOf, type Varying } from '../../glsl/varyings';
import { sourceNamed } from '../../scene/guess/attributes';
import { asWarning, shaderProblem, type Finding, type Fix } from '../finding';
import { textFix } from './culprit';
import { sentence } from './log';
import { converting } from './sizes';

// A link error has no line, so what the stages disagree on is found from their declarations, and marked in both.

type Shaders = Readonly<Record<Stage, Analysis>>;

const nameToken = (
  { tokens }: Analysis,
  symbol: VariableSymbol | undefined,
): Analysis['tokens'][number] | undefined => symbol && tokens[symbol.declarator.name.token];

function inBoth(
  { vertex, fragment }: Shaders,
  code: Finding['code'],
  message: string,
  [inVertex, inFragment]: readonly (VariableSymbol | undefined)[],
  fixes: Fix[] = [],
): Finding {
  const main = vertex.references.find(({ symbol }) => symbol && symbol === vertex.main);
  const other = shaderProblem(
    vertex,
    code,
    message,
    nameToken(vertex, inVertex) ?? (main && vertex.tokens[main.token]),
  );
  return {
    ...shaderProblem(fragment, code, message, nameToken(fragment, inFragment), fixes),
    related: [other],
  };
}

const usesOf = ({ references }: Analysis, symbol: VariableSymbol): number[] =>
  references.flatMap((reference) =>
    reference.symbol === symbol && reference.role === 'use' ? reference.token : [],
  );

/** Declares a variable as another type, and converts it back wherever it is read. */
function retyped(program: string, shader: Analysis, symbol: VariableSymbol, to: Type): Fix[] {
  const { type, declaration, name } = symbol;
  const written = declaration.type.name;
  if (
    type.kind !== 'numeric' ||
    to.kind !== 'numeric' ||
    isMatrix(type) !== isMatrix(to) ||
    !written ||
    declaration.declarators.length > 1
  )
    return [];
  const parts = [
    replacement(shader.tokens[written.token], to.name),
    ...usesOf(shader, symbol).flatMap((token) =>
      wrapping(shader, { first: token, last: token }, ...converting(to, type, true)),
    ),
  ];
  return [textFix({ program, shader }, `Make “${name}” a ${to.name} in the ${shader.stage} shader`, parts)];
}

/** Declares a varying in the vertex shader, and sets it from the attribute that its name suggests. */
function supplied(vertex: Analysis, { name, type }: Varying): TextEdit[] {
  const source = sourceNamed(name);
  const attribute = vertex.globals.find(
    (other) => other.storage === 'input' && source && sourceNamed(other.name) === source,
  );
  const value =
    attribute?.type.kind === 'numeric' && type.kind === 'numeric'
      ? attribute.type === type
        ? attribute.name
        : converting(attribute.type, type, true).join(attribute.name)
      : `${typeName(type)}(1)`;
  const keyword = (vertex.version ?? 0) >= 130 ? 'out' : 'varying';
  return [
    newGlobal(vertex, `${keyword} ${typeName(type)} ${name};`),
    ...endOfMain(vertex, `${name} = ${value};`),
  ];
}

const isFlat = ({ declaration }: Varying): boolean =>
  declaration.qualifiers.some(({ text }) => text === 'flat');

function varyingMismatches(program: string, shaders: Shaders): Finding[] {
  const { vertex, fragment } = shaders;
  const outputs = varyingsOf(vertex);
  const pairs = pairVaryings(outputs, varyingsOf(fragment));
  const spare = outputs.filter((output) => ![...pairs.values()].includes(output));
  return [...pairs].flatMap(([input, output]) => {
    const { name, symbol, type } = input;
    const found = (message: string, other: Varying | undefined, fixes: Fix[]): Finding =>
      inBoth(shaders, 'varying-mismatch', message, [other?.symbol, symbol], input.field ? [] : fixes);
    if (output && typeName(output.type) !== typeName(type)) {
      const message = `“${name}” is a ${typeName(output.type)} in the vertex shader, and a ${typeName(type)} in the fragment shader. A varying has one type.`;
      return found(message, output, retyped(program, fragment, symbol, output.type));
    }
    if (output && vertex.isStrict && fragment.isStrict && isFlat(output) !== isFlat(input)) {
      const [shader, { declaration }] = isFlat(input) ? [vertex, output] : [fragment, input];
      const fix = textFix({ program, shader }, 'Make it flat in both', [
        insertion(shader.tokens[declaration.first].start, 'flat '),
      ]);
      return found(`“${name}” is flat in only one of the stages.`, output, [fix]);
    }
    if (
      output ||
      input.key.startsWith('gl_') ||
      !fragment.references.some((use) => use.symbol === symbol && use.role === 'use')
    )
      return [];
    const alike = spare.filter((other) => typeName(other.type) === typeName(type));
    const near = nearest(
      name,
      spare.map((other) => other.name),
    );
    const meant =
      spare.find((other) => other.name === near) ??
      alike.find((other) => sourceNamed(other.name) === sourceNamed(name)) ??
      (alike.length === 1 ? alike[0] : undefined);
    const places = [symbol.declarator.name.token, ...usesOf(fragment, symbol)].map(
      (token) => fragment.tokens[token],
    );
    const isTaken = fragment.tokens.some(({ text }) => text === meant?.name);
    const fixes = [
      ...(meant && !meant.field && !isTaken
        ? [
            textFix(
              { program, shader: fragment },
              `Rename it to “${meant.name}”`,
              places.map((place) => replacement(place, meant.name)),
            ),
          ]
        : []),
      ...(type.kind === 'numeric'
        ? [
            textFix(
              { program, shader: vertex },
              `Add “${name}” to the vertex shader`,
              supplied(vertex, input),
            ),
          ]
        : []),
    ];
    const message = `The fragment shader reads “${name}”, but the vertex shader has no varying of that name.${meant ? ` It has “${meant.name}”.` : ''} The stages are joined by name.`;
    return found(message, meant, fixes);
  });
}

/** As the text has it, whatever translation then makes of it. */
function precisionOf({ tokens, stage }: Analysis, { declaration, type }: VariableSymbol): string | undefined {
  const element = type.kind === 'array' ? type.element : type;
  if (element.kind !== 'numeric' || element.base === 'bool') return undefined;
  const base = element.base === 'float' ? 'float' : 'int';
  const stated = tokens.findLastIndex(
    ({ text }, i) => i < declaration.first && text === 'precision' && tokens[i + 2]?.text === base,
  );
  const usual = stage === 'vertex' ? 'highp' : base === 'int' ? 'mediump' : undefined;
  return (
    declaration.qualifiers.find(({ text }) => PRECISIONS.has(text))?.text ??
    (stated < 0 ? usual : tokens[stated + 1].text)
  );
}

function raised(shader: Analysis, { declaration }: VariableSymbol): TextEdit[] {
  const own = declaration.qualifiers.find(({ text }) => PRECISIONS.has(text));
  const type = declaration.type.name;
  return own
    ? [replacement(shader.tokens[own.token], 'highp')]
    : type
      ? [insertion(shader.tokens[type.token].start, 'highp ')]
      : [];
}

/** With a dialect, the program links here, and these are what that host would refuse. */
function uniformMismatches(program: string, shaders: Shaders, dialect?: DialectId): Finding[] {
  const { vertex, fragment } = shaders;
  const [isUsedBefore, isUsedAfter] = [usageOf(vertex), usageOf(fragment)];
  return fragment.globals.flatMap((second) => {
    const { name } = second;
    const first = vertex.globals.find((other) => other.name === name && other.storage === 'uniform');
    if (!first || second.storage !== 'uniform' || second.declaration.kind === 'interface-block') return [];
    const found = (message: string, fixes: Fix[]): Finding =>
      inBoth(shaders, 'uniform-mismatch', message, [first, second], fixes);
    if (!dialect && typeName(first.type) !== typeName(second.type)) {
      const message = `“${name}” is a ${typeName(first.type)} in the vertex shader, and a ${typeName(second.type)} in the fragment shader. The stages share one uniform of each name.`;
      return found(message, retyped(program, fragment, second, first.type));
    }
    const [before, after] = [[vertex, first] as const, [fragment, second] as const].map(([shader, symbol]) =>
      dialect || shader.isStrict ? precisionOf(shader, symbol) : precisionOf(shader, symbol) && 'highp',
    );
    if (!before || !after || before === after || (dialect && !(isUsedBefore([name]) && isUsedAfter([name]))))
      return [];
    const verdict = dialect
      ? `It runs here, but ${DIALECTS[dialect].label} would reject it.`
      : 'The stages share one uniform, so they must agree.';
    const title = `Make “${name}” highp in both`;
    const edits = [
      textFix({ program, shader: vertex }, title, before === 'highp' ? [] : raised(vertex, first)),
      textFix({ program, shader: fragment }, title, after === 'highp' ? [] : raised(fragment, second)),
    ];
    return found(
      `“${name}” is ${before} in the vertex shader, and ${after} in the fragment shader. ${verdict}`,
      [{ title, edit: (draft) => edits.forEach(({ edit }) => edit(draft)) }],
    );
  });
}

export function linkProblems(program: string, shaders: Shaders, rawLog: string): Finding[] {
  const log = sentence(rawLog);
  const found = [...varyingMismatches(program, shaders), ...uniformMismatches(program, shaders)];
  if (found.length) return found.map((finding) => ({ ...finding, log }));
  const message = `The two shaders do not fit together. ${log}`.trim();
  const name = /['`"](\w+)/.exec(log)?.[1] ?? /\b(?:varying|input|uniform) (\w+) /i.exec(log)?.[1];
  const symbols = [shaders.vertex, shaders.fragment].map(({ globals }) =>
    globals.find((global) => global.name === name),
  );
  return [
    symbols[1]
      ? inBoth(shaders, 'link', message, symbols)
      : { severity: 'error', code: 'link', message, fixes: [] },
  ];
}

export function unportableUniforms(program: string, shaders: Shaders, dialect: DialectId): Finding[] {
  const isLenient =
    convertsIntegers(shaders.fragment, dialect) ||
    DIALECTS[dialect].prelude ||
    shaders.fragment.isStrict ||
    shaders.vertex.isStrict;
  return (isLenient ? [] : uniformMismatches(program, shaders, dialect)).map((finding) => ({
    ...asWarning(finding),
    related: finding.related?.map(asWarning),
  }));
}
