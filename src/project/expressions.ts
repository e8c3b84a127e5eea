import { angleNames, angleTerms } from '../expression/angles';
import { entry, type Dictionary } from './dictionary';
import { allNodes } from './nodes';
import { allCameras } from './passes';
import { isSurfaceMesh, SURFACE_PARAMETERS } from './surface-mesh';
import { MATERIAL_TERMS, type Project, type SceneNode } from './types';

/** Receives an expression that the user wrote, and a function that replaces it in a draft. Its `own` names hide variables. */
type Visitor = (text: string, replace: (text: string) => void, own?: readonly string[]) => void;

function visitKeys(
  visit: Visitor,
  holder: object | undefined,
  keys: string[] = Object.keys(holder ?? {}),
): void {
  const fields = holder as Dictionary<unknown>;
  for (const key of keys) {
    const text = fields[key];
    if (typeof text === 'string') visit(text, (replacement) => (fields[key] = replacement));
  }
}

export function visitNodeExpressions(node: SceneNode, visit: Visitor): void {
  const { uniforms, transform, mesh } = node;
  if (isSurfaceMesh(mesh)) visit(mesh.surface, (text) => (mesh.surface = text), SURFACE_PARAMETERS);
  visitKeys(visit, uniforms);
  visitKeys(visit, transform);
  visitKeys(visit, node.morph);
  visitKeys(visit, node.skin ?? {}, ['inverseBind']);
  visitKeys(visit, node.animation ?? {}, ['time']);
  visitKeys(visit, node, ['repeat', 'instances']);
  visitKeys(visit, node.attributes);
  for (const step of transform ?? []) if (typeof step === 'object') visitKeys(visit, step, ['expression']);
}

export function visitExpressions(project: Project, visit: Visitor): void {
  visitKeys(visit, project.variables);
  for (const { camera } of allCameras(project)) visitKeys(visit, camera, ['view', 'projection']);
  for (const { uniforms } of [...Object.values(project.programs), ...(project.passes ?? [])])
    visitKeys(visit, uniforms);
  for (const pass of project.passes ?? []) visitKeys(visit, pass, ['repeat']);
  for (const { node } of allNodes(project.scene)) visitNodeExpressions(node, visit);
}

/** The names that are used as angles, also through other variables. `known` are expressions whose values are angles. */
export function angleVariables(project: Project, known: readonly string[] = []): Set<string> {
  const names = new Set(known.flatMap(angleTerms));
  visitExpressions(project, (text) => angleNames(text).forEach((name) => names.add(name)));
  for (const name of names) {
    const variable = entry(project.variables, name);
    if (typeof variable === 'string') angleTerms(variable).forEach((other) => names.add(other));
  }
  for (const [name, variable] of Object.entries(project.variables))
    if (typeof variable === 'object' && variable.isAngle !== undefined)
      names[variable.isAngle ? 'add' : 'delete'](name);
  return names;
}

/** Whether any expression, typed or guessed, reads one of these names. */
export function isReadAnywhere(project: Project, names: RegExp): boolean {
  const texts = Object.values(project.programs).flatMap(({ auto, attributes }) => [
    ...Object.values(auto.uniforms).map(({ expression }) => expression),
    ...Object.values({ ...auto.attributes, ...attributes }).map((source) =>
      MATERIAL_TERMS.some((term) => term === source) ? `material.${source}` : '',
    ),
  ]);
  visitExpressions(project, (text) => texts.push(text));
  return texts.some((text) => names.test(text ?? ''));
}
