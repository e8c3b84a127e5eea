import { STAGES, type Stage } from '../../glsl/diagnostic';
import { failure, success, type Outcome } from '../../project/outcome';
import { analyzeProgram } from '../../project/programs';
import type { Project } from '../../project/types';
import { spacesOf, usualContext } from '../../spaces/program-spaces';
import { geometryOf, type Geometry } from '../../spaces/value';
import { insertExpression } from './insertion';
import { pointsAfterLine } from './insertion-points';

export interface SpaceRequest {
  program: string;
  stage: Stage;
  line: number;
  expression: string;
}

/** Returns the space of an expression just after a line. Null where it is no geometry, cannot be told, or is withheld. */
export function spaceAfterLine(
  project: Project,
  { program, stage, line, expression }: SpaceRequest,
): Outcome<Geometry | null> {
  if (!Object.hasOwn(project.programs, program)) return failure(`No program is named “${program}”.`);
  if (!STAGES.includes(stage) || typeof expression !== 'string')
    return failure('spaceOf takes a stage, which is "vertex" or "fragment", and an expression as text.');
  const shaders = analyzeProgram(project.programs[program], project.includes);
  const points = pointsAfterLine(shaders[stage], line);
  if (!points.ok) return points;
  if (project.exercise?.withhold) return success(null);
  const inserted = insertExpression(shaders[stage], expression, points.value);
  // What is undeclared there, or is a struct, is no geometry.
  if (!inserted.ok) return success(null);
  const { shader, value } = inserted.value;
  const spaces = spacesOf(project, usualContext(project, program), { ...shaders, [stage]: shader });
  return success(geometryOf(spaces[stage].values.get(value)) ?? null);
}
