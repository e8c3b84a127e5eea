import { angleTokens } from '../../../expression/angles';
import { constantValue } from '../../../expression/edit';
import { parseExpressionText } from '../../../expression/parse';
import type { Token } from '../../../glsl/lexer';
import { replacement } from '../../../glsl/rewrite';
import { spanOf, textOf } from '../../../glsl/scope';
import { constantOf } from '../../../glsl/workload';
import { degrees } from '../../../math/scalar';
import { entry } from '../../../project/dictionary';
import { together } from '../../../project/edits';
import { rewriteShader } from '../../../project/shader-edits';
import type { Binding, Project } from '../../../project/types';
import { findBinding } from '../../../scene/bindings';
import type { Finding } from '../../finding';
import type { FollowUpSubject, SilentCheck } from '../check';
import { drawFinding } from '../draw-finding';
import { everChangesPicture } from '../evidence';
import { angleSources } from '../matrices/angles';
import { findingInField, rewriteField, textFields } from '../matrices/text-fields';

// Finds angles that look as if they were meant in degrees. They may be right, so these are hints, unless they are why
// the picture is empty.

const MAX_ANGLES = 10;
/** Each angle in a shader that is tried costs a compile. */
const MAX_TRIED = 3;

type Test = (angle: number) => boolean;

const isRound: Test = (angle) => Math.abs(angle) >= 10 && angle % 2.5 === 0;
/** The project's own functions take few arbitrary numbers, so there any whole or half number counts. */
const isWholeOrHalf: Test = (angle) => Math.abs(angle) >= 10 && angle % 0.5 === 0;
const isOverFullTurn: Test = (angle) => Math.abs(angle) > 6.3 && Math.abs(angle) <= 360;

/** Returns the numbers of a binding that is a constant, or a slider or variable with a constant value. */
function fixedNumbers({ variables }: Project, binding: Binding | undefined): readonly number[] {
  if (typeof binding !== 'string') return [binding].flat().filter((x) => typeof x === 'number');
  const variable = entry(variables, binding.trim()) ?? binding;
  if (typeof variable === 'object') return [variable.value];
  return /PI|TAU|radians/.test(variable) ? [] : (constantValue(variable)?.data ?? []);
}

function advice(text: string, angle: number): string {
  const subject = /^[\d.]/.test(text) ? text : `“${text}”, at ${angle},`;
  return `Angles are radians, so ${subject} is ${Math.round(degrees(angle))}°. For degrees, write radians(${text}).`;
}

/** Returns the tokens such as `fov` in `tan(fov / 2)`. */
function halvedAngles(text: string): Token[] {
  return parseExpressionText(text).tokens.filter(
    ({ start, end }) =>
      /\b(sin|cos|tan)\s*\(\s*$/.test(text.slice(Math.max(0, start - 9), start)) &&
      /^\s*\/\s*2(\.0*)?\s*\)/.test(text.slice(end, end + 12)),
  );
}

function inFields(project: Project, isSuspect: Test): Finding[] {
  return textFields(project).flatMap((field) => {
    const angleOf = (text: string): number | undefined => fixedNumbers(project, text).find(isSuspect);
    const tokens = [...angleTokens(field.written), ...halvedAngles(field.written)].filter(({ text }) =>
      angleOf(text),
    );
    if (!tokens.length) return [];
    const [{ text }] = tokens;
    const edit = rewriteField(
      field,
      tokens.map((token) => replacement(token, `radians(${token.text})`)),
    );
    const message = `${advice(text, angleOf(text) ?? 0)} It is in ${field.name}.`;
    return findingInField(field, tokens[0], 'angle-in-degrees', message, [
      { title: `Write radians(${text})`, edit },
    ]);
  });
}

function inShaders({ inspector, draw }: FollowUpSubject, isSuspect: Test): Finding[] {
  const context = inspector.bindingContext(draw);
  return Object.values(inspector.runnable(draw).shaders).flatMap((shader) => {
    const angles = angleSources(shader).flatMap((node) => {
      const found =
        node.kind === 'identifier'
          ? findBinding(context, { name: node.name, length: undefined }, 0)
          : undefined;
      const angle = fixedNumbers(inspector.project, found?.binding ?? constantOf(shader, node)).find(
        (x) => isOverFullTurn(x) && isSuspect(x),
      );
      const text = textOf(shader, node);
      return angle && /^[\w.]+$/.test(text) ? { span: spanOf(shader, node), text, angle } : [];
    });
    const distinct = [...new Map(angles.map((own) => [own.span.start, own])).values()];
    // An angle that is written once for its sine and once for its cosine is one mistake.
    return [...new Set(distinct.map(({ text }) => text))].map((text) => {
      const uses = distinct.filter((other) => other.text === text);
      const textEdits = uses.map(({ span }) => replacement(span, `radians(${text})`));
      const fix = { title: `Write radians(${text})`, edit: rewriteShader(context.name, shader, textEdits) };
      return drawFinding(draw, 'angle-in-degrees', advice(text, uses[0].angle), [fix], shader, uses[0].span);
    });
  });
}

/** Returns the angle without which the picture is not empty, round or not. It may take several fields together. */
async function causeOfEmpty(subject: FollowUpSubject): Promise<Finding | undefined> {
  const { inspector } = subject;
  const ofFields = inFields(inspector.project, isOverFullTurn).slice(0, MAX_ANGLES);
  const fix = {
    title: 'Write radians(…) for each such angle',
    edit: together(...ofFields.map(({ fixes }) => fixes[0].edit)),
  };
  const all = ofFields.length > 1 ? [{ ...ofFields[0], fixes: [fix] }] : [];
  for (const finding of [...ofFields, ...inShaders(subject, isOverFullTurn).slice(0, MAX_TRIED), ...all])
    if (await inspector.isFixedBy(finding.fixes[0].edit)) return finding;
  return undefined;
}

async function anglesInDegrees(subject: FollowUpSubject): Promise<Finding[]> {
  const { inspector, timeSampler, isEmpty } = subject;
  const cause = isEmpty && !(await inspector.picture()).drawn ? await causeOfEmpty(subject) : undefined;
  const findings = [
    ...(cause ? [cause] : []),
    ...inFields(inspector.project, isWholeOrHalf).slice(0, MAX_ANGLES),
  ];
  for (const finding of inShaders(subject, isRound).slice(0, MAX_TRIED))
    if (await everChangesPicture(timeSampler, finding.fixes[0].edit)) findings.push(finding);
  return findings.map((finding) => ({ ...finding, severity: 'hint' }));
}

export default [
  { codes: ['angle-in-degrees'], group: 'cause', isDistinctByMessage: true, run: anglesInDegrees },
] satisfies SilentCheck[];
