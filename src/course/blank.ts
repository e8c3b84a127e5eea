import { entry, type Dictionary } from '../project/dictionary';
import { isEqual } from '../project/equality';
import { textsOf } from '../project/marked-lines';
import { allNodes, isStepOn, stepExpression, type PlacedNode } from '../project/nodes';
import { cameraOf, passesOf } from '../project/passes';
import type { Binding, Exercise, GivenUniform, Project, SceneNode, Step } from '../project/types';

/** The place where an exercise's answer goes: a line of a shader, or a field of the inspector. */
export type Blank =
  | { kind: 'code'; text: string; line: number }
  | {
      kind: 'scene' | 'variables' | 'uniforms' | 'camera' | 'passes';
      /** The field's path in the project, as problems give it. Undefined where a whole panel is meant. */
      path?: string;
      /** What must be selected for the panel to show that field. */
      node?: string;
      program?: string;
      pass?: number;
    };

type Finder = (project: Project, exercise: Exercise) => Blank | undefined;

const unspaced = (text: string): string => text.replace(/\s+/g, '');

const isSame = (a: unknown, b: unknown): boolean =>
  typeof a === 'string' && typeof b === 'string' ? unspaced(a) === unspaced(b) : isEqual(a, b);

/** Returns the names whose values differ, those of `own` first. */
const differingNames = <T>(own: Dictionary<T> = {}, wanted: Dictionary<T> = {}): string[] =>
  Object.keys({ ...own, ...wanted }).filter((name) => !isSame(entry(own, name), entry(wanted, name)));

/** Returns the first index at which two lists differ, or −1. */
const firstDifference = (own: readonly string[], wanted: readonly string[]): number =>
  (own.length > wanted.length ? own : wanted).findIndex((_, i) => own[i] !== wanted[i]);

/** Returns the lines that hold code, without their comments and spaces. */
const codeLines = (source: string): { line: number; code: string }[] =>
  source
    .replace(/\/\/.*|\/\*[^]*?\*\//g, (comment) => comment.replace(/[^\n]/g, ''))
    .split('\n')
    .map((text, i) => ({ line: i + 1, code: unspaced(text) }))
    .filter(({ code }) => code);

const inCode: Finder = (project, { target }) => {
  const targets = textsOf(target);
  for (const [text, source] of textsOf(project)) {
    const [own, wanted] = [source, targets.get(text) ?? source].map(codeLines);
    const index = firstDifference(
      own.map(({ code }) => code),
      wanted.map(({ code }) => code),
    );
    if (index >= 0) return { kind: 'code', text, line: (own.at(index) ?? own.at(-1))?.line ?? 1 };
  }
  return undefined;
};

/** Returns each node that the target has too, with its namesake there. */
function pairedNodes(project: Project, target: Project): (PlacedNode & { wanted: SceneNode })[] {
  const targets = new Map(allNodes(target.scene).map(({ node }) => [node.name, node]));
  return allNodes(project.scene).flatMap((placed) => {
    const wanted = targets.get(placed.node.name);
    return wanted ? { ...placed, wanted } : [];
  });
}

const stepTexts = (steps: readonly Step[] = []): string[] =>
  steps.map((step) => `${isStepOn(step)} ${unspaced(stepExpression(step))}`);

const inSteps: Finder = (project, { target }) => {
  for (const { node, path, wanted } of pairedNodes(project, target)) {
    const own = stepTexts(node.transform);
    const index = firstDifference(own, stepTexts(wanted.transform));
    // A step that is still to be added has no field, so the whole list is meant.
    const step = index < own.length ? `[${index}]` : '';
    if (index >= 0) return { kind: 'scene', node: node.name, path: `${path}.transform${step}` };
  }
  return undefined;
};

const inVariables: Finder = ({ variables }, { target, given }) => {
  const name = differingNames(variables, target.variables).find((other) => !given.includes(other));
  return name === undefined ? undefined : { kind: 'variables', path: `variables.${name}` };
};

const inUniforms: Finder = (project, { target, givenUniforms = [] }) => {
  const blanks = (
    owner: Omit<GivenUniform, 'name'>,
    path: string,
    [own, wanted]: (Dictionary<Binding> | undefined)[],
    shown: { node?: string; program?: string; pass?: number },
  ): Blank[] =>
    differingNames(own, wanted)
      .filter((name) => !givenUniforms.some((given) => isEqual(given, { name, ...owner })))
      .map((name) => ({ kind: 'uniforms', path: `${path}.uniforms.${name}`, ...shown }));
  return [
    ...Object.entries(project.programs).flatMap(([program, { uniforms }]) => {
      const wanted = entry(target.programs, program)?.uniforms ?? uniforms;
      return blanks({ program }, `programs.${program}`, [uniforms, wanted], { program });
    }),
    ...pairedNodes(project, target).flatMap(({ node: { name, uniforms }, path, wanted }) =>
      blanks({ node: name }, path, [uniforms, wanted.uniforms], { node: name }),
    ),
    ...passesOf(project).flatMap(({ name, uniforms, program }, pass) => {
      const wanted = passesOf(target).find((other) => other.name === name)?.uniforms;
      return blanks({ pass: name }, `passes[${pass}]`, [uniforms, wanted], { pass, program });
    }),
  ].at(0);
};

const inCameras: Finder = (project, { target, judgesCamera }) => {
  if (!judgesCamera) return undefined;
  for (const pass of passesOf(project).keys()) {
    const [{ camera, path }, wanted] = [cameraOf(project, pass), cameraOf(target, pass).camera];
    const part = (['view', 'projection', 'clip'] as const).find((key) => !isSame(camera[key], wanted[key]));
    if (part) return { kind: 'camera', pass, path: `${path}.${part}` };
  }
  return undefined;
};

/** Finds what has no field of its own: a mesh, a material, a light, a node to add, a render state or a pass's setting. */
const inSettings: Finder = (project, { target }) => {
  const settingsOf = (part: object): object => ({
    ...part,
    uniforms: 0,
    children: 0,
    transform: 0,
    camera: 0,
  });
  const changed = pairedNodes(project, target).find(
    ({ node, wanted }) => !isEqual(settingsOf(node), settingsOf(wanted)),
  );
  if (changed) return { kind: 'scene', node: changed.node.name };
  const program = Object.keys(project.programs).find(
    (name) => !isEqual(project.programs[name].state, entry(target.programs, name)?.state),
  );
  if (program !== undefined || allNodes(project.scene).length !== allNodes(target.scene).length)
    return { kind: 'scene', program };
  return isEqual(passesOf(project).map(settingsOf), passesOf(target).map(settingsOf))
    ? undefined
    : { kind: 'passes' };
};

/** Returns the first place where a project differs from its exercise's target. Inputs, comments and spacing do not count. */
export function blankOf(project: Project): Blank | undefined {
  for (const find of [inCode, inSteps, inVariables, inUniforms, inCameras, inSettings]) {
    const blank = project.exercise && find(project, project.exercise);
    if (blank) return blank;
  }
  return undefined;
}
