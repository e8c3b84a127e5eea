import { STAGES, type Stage } from '../../glsl/diagnostic';
import { entry } from '../../project/dictionary';
import { shaderSource } from '../../project/programs';
import { textChange } from '../../project/text-change';
import type { Project } from '../../project/types';

// The shader and the lines that a project opens on when its `start` does not name them.

/** The first and the last line, counted from 1. */
export type Lines = readonly number[];

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;

/** Returns the lines of a shader from its first difference with the exercise's target to its last. */
function linesToChange({ programs, exercise }: Project, name: string, stage: Stage): Lines | undefined {
  const [own, target] = [entry(programs, name), entry(exercise?.target.programs, name)];
  if (!own || !target) return undefined;
  const source = shaderSource(own, stage);
  const change = textChange(source, shaderSource(target, stage));
  return change && [lineAt(source, change.start), lineAt(source, change.start + change.removed)];
}

/** Returns the first shader of a program that an exercise asks to change. */
export const stageToChange = (project: Project, program: string): Stage | undefined =>
  STAGES.find((stage) => linesToChange(project, program, stage));

/** Returns the lines that an exercise asks to change, or else those from the entry point to the end. */
export function linesThatMatter(project: Project, program: string, stage: Stage): Lines {
  const source = shaderSource(project.programs[program], stage).trimEnd();
  const main = Math.max(0, source.search(/^[ \t]*void\s+main(Image)?\s*\(/m));
  return linesToChange(project, program, stage) ?? [lineAt(source, main), lineAt(source, source.length)];
}
