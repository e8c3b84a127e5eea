import { weakMemo } from '../../../base/weak-memo';
import { partOf } from '../../../expression/edit';
import { parseExpressionText } from '../../../expression/parse';
import { positionAt, type Span } from '../../../glsl/diagnostic';
import type { Call } from '../../../expression/calls';
import { allOperands } from '../../../glsl/parse/walk';
import { applyTextEdits, type TextEdit } from '../../../glsl/rewrite';
import { setBinding, type BindingOwner, type Edit } from '../../../project/edits';
import { setNode } from '../../../project/node-edits';
import { allNodes, isStepOn, stepExpression, withExpression } from '../../../project/nodes';
import { setCamera } from '../../../project/pass-edits';
import { cameraOf, passesOf } from '../../../project/passes';
import type { ProblemCode } from '../../../project/problem';
import type { Binding, Project } from '../../../project/types';
import { setVariable } from '../../../project/variable-edits';
import type { Finding, Fix } from '../../finding';

type FieldPlace = Pick<Finding, 'path' | 'node' | 'program'>;

/** A field of the project that holds an expression. */
export interface TextField {
  /** The field's name in a message. */
  name: string;
  place: FieldPlace;
  written: string;
  set(written: string): Edit;
}

/** A binding that the user gave to a program, a node or a pass. */
interface OwnBinding {
  key: string;
  binding: Binding;
  owner: BindingOwner;
  place: FieldPlace;
}

export function ownBindings({ programs, scene, passes = [] }: Project): OwnBinding[] {
  const of = (
    uniforms: Readonly<Record<string, Binding>> | undefined,
    owner: BindingOwner,
    { path, ...rest }: FieldPlace,
  ): OwnBinding[] =>
    Object.entries(uniforms ?? {}).map(([key, binding]) => ({
      key,
      binding,
      owner,
      place: { ...rest, path: `${path}.uniforms.${key}` },
    }));
  return [
    ...Object.entries(programs).flatMap(([program, { uniforms }]) =>
      of(uniforms, { program }, { path: `programs.${program}`, program }),
    ),
    ...allNodes(scene).flatMap(({ node: { name: node, uniforms }, path }) =>
      of(uniforms, { node }, { path, node }),
    ),
    ...passes.flatMap(({ uniforms }, pass) => of(uniforms, { pass }, { path: `passes[${pass}]` })),
  ];
}

function variableField({ variables }: Project, name: string): TextField[] {
  const written = variables[name];
  if (typeof written !== 'string') return [];
  const set = (text: string): Edit => setVariable(name, text);
  return [{ name: `the variable “${name}”`, place: { path: `variables.${name}` }, written, set }];
}

export function cameraField(project: Project, pass: number, part: 'view' | 'projection'): TextField {
  const { camera, path } = cameraOf(project, pass);
  return {
    name: `the camera’s ${part}`,
    place: { path: `${path}.${part}` },
    written: camera[part],
    set: (text) => setCamera(pass, { [part]: text }),
  };
}

/** Returns every expression that the user wrote: in cameras, steps, bindings and variables. */
export const textFields: (project: Project) => TextField[] = weakMemo((project: Project) => {
  const fields = [
    ...passesOf(project).flatMap((_, pass) => [
      cameraField(project, pass, 'view'),
      cameraField(project, pass, 'projection'),
    ]),
    ...allNodes(project.scene).flatMap(({ node: { name, transform = [] }, path }) =>
      transform.flatMap((step, i): TextField[] => {
        if (!isStepOn(step)) return [];
        const set = (text: string): Edit =>
          setNode(name, { transform: transform.with(i, withExpression(step, text)) });
        const place = { path: `${path}.transform[${i}]`, node: name };
        return [{ name: `step ${i + 1} of “${name}”`, place, written: stepExpression(step), set }];
      }),
    ),
    ...ownBindings(project).flatMap(({ key, binding, owner, place }): TextField[] => {
      const set = (text: string): Edit => setBinding(owner, key, text);
      return typeof binding === 'string'
        ? [{ name: `the uniform “${key}”`, place, written: binding, set }]
        : [];
    }),
    ...Object.keys(project.variables).flatMap((name) => variableField(project, name)),
  ];
  return [...new Map(fields.map((field) => [field.place.path, field])).values()];
});

/** Returns some fields, followed by the variables that they use, directly or through others. */
export function withVariables(project: Project, start: readonly TextField[]): TextField[] {
  const fields = new Map(start.map((field) => [field.place.path, field]));
  for (const { written } of fields.values())
    for (const { text } of parseExpressionText(written).tokens)
      for (const field of variableField(project, text))
        if (!fields.has(field.place.path)) fields.set(field.place.path, field);
  return [...fields.values()];
}

/** Returns the calls in an expression whose names fit a pattern, without those inside another such call. */
export function callsIn(text: string, names: RegExp): Call[] {
  const parsed = parseExpressionText(text);
  const calls = allOperands(parsed.fault ? [] : [parsed.root]).flatMap((node) =>
    node.kind === 'call' && node.callee.kind === 'identifier' && names.test(node.callee.name)
      ? { ...partOf(parsed, node), name: node.callee.name, args: node.args.map((arg) => partOf(parsed, arg)) }
      : [],
  );
  return calls.filter((call) => !calls.some(({ start, end }) => start < call.start && call.end <= end));
}

/** Returns an argument's text, with brackets if it needs them to stand in place of its call. */
export function unwrapped(whole: string, call: Call): string {
  const [{ text }] = call.args;
  const { kind } = parseExpressionText(text).root;
  return call.text === whole.trim() || (kind !== 'chain' && kind !== 'conditional') ? text : `(${text})`;
}

export const rewriteField = (field: TextField, textEdits: readonly TextEdit[]): Edit =>
  field.set(applyTextEdits(field.written, textEdits));

/** Returns a warning at a part of a field's text. */
export function findingInField(
  { place, written }: TextField,
  { start, end }: Span,
  code: ProblemCode,
  message: string,
  fixes: Fix[],
): Finding {
  return {
    severity: 'warning',
    code,
    message,
    ...place,
    ...positionAt(written, start),
    length: end - start,
    fixes,
  };
}
