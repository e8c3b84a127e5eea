import { angleNames } from '../expression/angles';
import type { Dictionary } from './dictionary';
import { allNodes } from './nodes';
import type { Project } from './types';

/** Calls `visit` with each expression that the user wrote, and with a way to replace it in a draft. */
export function visitExpressions(
  project: Project,
  visit: (text: string, replace: (text: string) => void) => void,
): void {
  const visitKeys = (holder: object | undefined, keys: string[] = Object.keys(holder ?? {})): void => {
    const fields = holder as Dictionary<unknown>;
    for (const key of keys) {
      const text = fields[key];
      if (typeof text === 'string') visit(text, (replacement) => (fields[key] = replacement));
    }
  };
  visitKeys(project.variables);
  visitKeys(project.camera, ['view', 'projection']);
  for (const { uniforms } of Object.values(project.programs)) visitKeys(uniforms);
  for (const { node } of allNodes(project.scene)) {
    visitKeys(node.uniforms);
    visitKeys(node.transform);
    for (const step of node.transform ?? []) if (typeof step === 'object') visitKeys(step, ['expression']);
  }
}

/** The names that are used as angles, which sliders show in degrees. */
export function angleVariables(project: Project): Set<string> {
  const names = new Set<string>();
  visitExpressions(project, (text) => angleNames(text).forEach((name) => names.add(name)));
  return names;
}
