import { weakMemo } from '../base/weak-memo';
import { angleSources } from '../explain/silent/matrices/angles';
import { argumentUses } from '../expression/argument-uses';
import { STAGES } from '../glsl/diagnostic';
import { angleVariables, visitExpressions } from '../project/expressions';
import { allNodes } from '../project/nodes';
import { analyzeProgram } from '../project/programs';
import type { Project } from '../project/types';
import { isSlider } from '../project/variable-edits';

// Which sliders are shown in degrees.

/** Returns the expressions that are bound to uniforms which a shader uses as angles. */
function angleBindings({ programs, includes, passes = [], scene }: Project): string[] {
  const overriders = [...passes, ...allNodes(scene).map(({ node }) => node)];
  return Object.values(programs).flatMap((program) => {
    const bound = [program, ...overriders]
      .flatMap(({ uniforms = {} }) => Object.entries(uniforms))
      .filter((binding): binding is [string, string] => typeof binding[1] === 'string');
    if (!bound.length) return [];
    const shaders = analyzeProgram(program, includes);
    const angles = STAGES.flatMap((stage) => angleSources(shaders[stage])).flatMap((node) =>
      node.kind === 'identifier' ? node.name : [],
    );
    return bound.flatMap(([uniform, text]) => (angles.includes(uniform) ? text : []));
  });
}

/** The variables that are angles, in an expression or in a shader. */
export const shownAngles: (project: Project) => ReadonlySet<string> = weakMemo((project: Project) =>
  Object.keys(project.variables).length ? angleVariables(project, angleBindings(project)) : new Set<string>(),
);

/** Returns true when a name is a whole argument that is not in radians, as in `scale(a)` or `radians(a)`. */
function hasOtherUse(project: Project, name: string): boolean {
  let isUsed = false;
  visitExpressions(project, (text) => (isUsed ||= argumentUses(text, name).some(({ isAngle }) => !isAngle)));
  return isUsed;
}

const withAngle = (project: Project, name: string, isAngle: true | undefined): Project => {
  const slider = project.variables[name];
  if (typeof slider !== 'object') return project;
  const next = { ...slider, isAngle };
  if (!isAngle) delete next.isAngle;
  return { ...project, variables: { ...project.variables, [name]: next } };
};

/**
 * Records that a slider is an angle when an edit takes away the use that showed it. The record goes when the slider is
 * put to another use.
 */
export function withAnglesKept(before: Project, after: Project): Project {
  let project = after;
  for (const name of shownAngles(before)) {
    const slider = isSlider(before, name) && isSlider(after, name) && after.variables[name];
    if (typeof slider !== 'object') continue;
    const isReused = (): boolean => hasOtherUse(after, name) && !hasOtherUse(before, name);
    if (slider.isAngle === undefined && !shownAngles(after).has(name) && !isReused())
      project = withAngle(project, name, true);
    else if (slider.isAngle && isReused()) project = withAngle(project, name, undefined);
  }
  return project;
}
