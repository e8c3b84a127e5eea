import type { Analysis } from '../../../glsl/analysis';
import type { VariableSymbol } from '../../../glsl/check/symbols';
import { convertsIntegers } from '../../../glsl/dialects/index';
import { replacement } from '../../../glsl/rewrite';
import { isTyped } from '../../../glsl/scope';
import { isSupplied } from '../../../glsl/sources';
import { isMatrix } from '../../../glsl/types';
import { dialectOf } from '../../../project/programs';
import type { Draw } from '../../../scene/frame';
import type { Finding, Fix } from '../../finding';
import type { FollowUpSubject } from '../check';
import { colorVariable } from '../color-output';
import { changesPicture } from '../evidence';
import { assignmentsTo } from '../language/code';
import { beforeItsSymptoms, codeFinding, codeFix, lineOf, shadersOf } from '../language/code-finding';
import { firstValueEdit, strayFirstValue } from '../language/first-values';
import { shadowingsIn } from '../language/shadowing';
import { firstThatShows, trialWith, type Substitution } from '../language/trial';
import { unsetIn } from '../language/unset';

interface Suspect {
  shader: Analysis;
  variable: VariableSymbol;
  /** Undefined for an `out` parameter that its function only fails to set. */
  read: number | undefined;
  substitution: Substitution;
}

const isColor = (shader: Analysis, variable: VariableSymbol): boolean =>
  shader.stage === 'fragment' && variable === colorVariable(shader);

function suspectsIn(shader: Analysis): Suspect[] {
  const { reads, atEnd } = unsetIn(shader);
  const left = [...atEnd.keys()].filter((each) => each.storage === 'parameter' && !isColor(shader, each));
  return [...new Set([...reads.keys(), ...left])].flatMap((variable) => {
    const read = reads.get(variable);
    if (isSupplied(shader.tokens[read ?? variable.declarator.name.token])) return [];
    // Where an inner declaration takes the value, that is the cause.
    const isShadowed = shadowingsIn(shader).some(({ outer }) => outer === variable);
    const substitution = !isShadowed && strayFirstValue(shader, variable);
    return substitution ? { shader, variable, read, substitution } : [];
  });
}

function fixesFor(draw: Draw, { shader, variable, read = 0 }: Suspect): Fix[] {
  const { type, declaration, storage, name } = variable;
  if (type.kind !== 'numeric') return [];
  // A factor starts at 1. One that is never assigned to is known by the operators beside it.
  const firstChange = assignmentsTo(shader, variable).at(0)?.operator;
  const operators = firstChange
    ? [firstChange]
    : [read - 1, read + 1].map((token) => shader.tokens.at(token)?.text ?? '');
  const startsAtOne = isMatrix(type) || operators.some((operator) => /^[*/]=?$/.test(operator));
  const digit = Number(startsAtOne);
  const scalar = { float: `${digit}.0`, int: `${digit}`, uint: `${digit}u`, bool: 'false' }[type.base];
  const value = type.rows > 1 ? `${type.name}(${scalar})` : scalar;
  const textEdit = firstValueEdit(shader, variable, value);
  const fixes = textEdit ? [codeFix(draw, shader, `Start “${name}” at ${value}`, [textEdit])] : [];
  const out = declaration.qualifiers.find(({ text, token }) => text === 'out' && isTyped(shader, token));
  if (!out || storage !== 'parameter' || isColor(shader, variable)) return fixes;
  const passingIn = [replacement(shader.tokens[out.token], 'inout')];
  return [...fixes, codeFix(draw, shader, 'Make it “inout”, to keep the caller’s value', passingIn)];
}

async function uninitialized(subject: FollowUpSubject): Promise<Finding | undefined> {
  const { inspector, draw, isEmpty, hasVertexFaults } = subject;
  const suspect = await firstThatShows(subject, shadersOf(subject).flatMap(suspectsIn));
  if (!suspect) return undefined;
  const { shader, variable, read, substitution } = suspect;
  const { token } = variable.declarator.name;
  const fixes = fixesFor(draw, suspect);
  const isDesktop = convertsIntegers(shader, dialectOf(inspector.project.programs[draw.program ?? '']));
  const isWarning = isEmpty
    ? !(await trialWith(subject, [substitution])(inspector).isEmpty())
    : hasVertexFaults
      ? shader.stage === 'vertex'
      : isDesktop || (fixes.length > 0 && (await changesPicture(inspector, fixes[0].edit)));
  const fault =
    read === undefined
      ? `“${variable.name}” is an out parameter, but some paths leave it unset, and the caller’s value is lost`
      : `“${variable.name}” is read on line ${lineOf(shader, read)} before it is set`;
  return codeFinding(draw, shader, isSupplied(shader.tokens[token]) ? (read ?? token) : token, {
    code: 'uninitialized',
    message: `${fault}, and the picture depends on that. WebGL gives 0, and desktop OpenGL gives anything. Give it a first value.`,
    fixes,
    isWarning,
  });
}

export default beforeItsSymptoms({ codes: ['uninitialized'], run: uninitialized });
