import type { Analysis } from '../../../glsl/analysis';
import type { VariableSymbol } from '../../../glsl/check/symbols';
import { convertsIntegers, DIALECTS, type DialectId } from '../../../glsl/dialects/index';
import { PRECISIONS } from '../../../glsl/keywords';
import { insertion, replacement, type TextEdit } from '../../../glsl/rewrite';
import { typeName } from '../../../glsl/types';
import { usageOf } from '../../../glsl/usage';
import { asWarning, type Finding, type Fix } from '../../finding';
import type { CompilerCheck, ProgramContext } from '../check';
import { findingInBothStages, retypeFixes } from '../stage-mismatch';
import { textFix } from '../text-fix';

/** Returns a variable's precision in the user's text, which translation may later change. */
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

function highpEdits(shader: Analysis, { declaration }: VariableSymbol): TextEdit[] {
  const own = declaration.qualifiers.find(({ text }) => PRECISIONS.has(text));
  const type = declaration.type.name;
  return own
    ? [replacement(shader.tokens[own.token], 'highp')]
    : type
      ? [insertion(shader.tokens[type.token].start, 'highp ')]
      : [];
}

/**
 * Finds uniforms on which the stages disagree. With `dialect`, the program links here, and the findings are what that
 * host would reject.
 */
function uniformMismatches({ program, shaders }: ProgramContext, dialect?: DialectId): Finding[] {
  const { vertex, fragment } = shaders;
  const [isUsedInVertex, isUsedInFragment] = [usageOf(vertex), usageOf(fragment)];
  return fragment.globals.flatMap((second) => {
    const { name } = second;
    const first = vertex.globals.find((other) => other.name === name && other.storage === 'uniform');
    if (!first || second.storage !== 'uniform' || second.declaration.kind === 'interface-block') return [];
    const found = (message: string, fixes: Fix[]): Finding =>
      findingInBothStages(shaders, 'uniform-mismatch', message, [first, second], fixes);
    if (!dialect && typeName(first.type) !== typeName(second.type)) {
      const message = `“${name}” is a ${typeName(first.type)} in the vertex shader, and a ${typeName(second.type)} in the fragment shader. The stages share one uniform of each name.`;
      return found(message, retypeFixes(program, fragment, second, first.type));
    }
    const [before, after] = [[vertex, first] as const, [fragment, second] as const].map(([shader, symbol]) =>
      dialect || shader.isStrict ? precisionOf(shader, symbol) : precisionOf(shader, symbol) && 'highp',
    );
    if (
      !before ||
      !after ||
      before === after ||
      (dialect && !(isUsedInVertex([name]) && isUsedInFragment([name])))
    )
      return [];
    const verdict = dialect
      ? `It runs here, but ${DIALECTS[dialect].label} would reject it.`
      : 'The stages share one uniform, so they must agree.';
    const title = `Make “${name}” highp in both`;
    const edits = [
      textFix({ program, shader: vertex }, title, before === 'highp' ? [] : highpEdits(vertex, first)),
      textFix({ program, shader: fragment }, title, after === 'highp' ? [] : highpEdits(fragment, second)),
    ];
    return found(
      `“${name}” is ${before} in the vertex shader, and ${after} in the fragment shader. ${verdict}`,
      [{ title, edit: (draft) => edits.forEach(({ edit }) => edit(draft)) }],
    );
  });
}

function unportableUniforms(context: ProgramContext): Finding[] {
  const { shaders, dialect } = context;
  const isLenient =
    convertsIntegers(shaders.fragment, dialect) ||
    DIALECTS[dialect].prelude ||
    shaders.fragment.isStrict ||
    shaders.vertex.isStrict;
  return (isLenient ? [] : uniformMismatches(context, dialect)).map((finding) => ({
    ...asWarning(finding),
    related: finding.related?.map(asWarning),
  }));
}

export default [
  { codes: ['uniform-mismatch'], group: 'link-error', run: uniformMismatches },
  { codes: ['uniform-mismatch'], group: 'linked', run: unportableUniforms },
] satisfies CompilerCheck[];
