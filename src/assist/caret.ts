import { analyzeShader, type Analysis } from '../glsl/analysis';
import { STAGES, type Stage } from '../glsl/diagnostic';
import { isTyped } from '../glsl/scope';
import { analyzeProgram } from '../project/programs';
import type { Project } from '../project/types';

/** A text that is being edited: a stage of a program, or an included file as that program sees it. */
export interface Text {
  project: Project;
  program: string;
  shader: Analysis;
  /** Where the text starts among the shader's offsets. */
  base: number;
}

export function stageText(project: Project, program: string, stage: Stage): Text {
  return {
    project,
    program,
    shader: analyzeProgram(project.programs[program], project.includes)[stage],
    base: 0,
  };
}

/**
 * Returns an included file as a shader that includes it sees it. A file that no shader includes is analysed
 * alone.
 */
export function fileText(project: Project, preferred: string, file: string): Text {
  for (const program of [preferred, ...Object.keys(project.programs)]) {
    for (const stage of STAGES.toReversed()) {
      const text = stageText(project, program, stage);
      const base = text.shader.files.find(({ name }) => name === file)?.base;
      if (base !== undefined) return { ...text, base };
    }
  }
  const { includes = {} } = project;
  return {
    project,
    program: preferred,
    shader: analyzeShader(includes[file] ?? '', 'fragment', { includes }),
    base: 0,
  };
}

/** Returns the token index of the name that contains an offset or ends at it, or −1 if there is none. */
export function nameAt(shader: Analysis, offset: number): number {
  return shader.tokens.findIndex(
    ({ kind, start, end }, i) =>
      kind === 'identifier' && start <= offset && offset <= end && isTyped(shader, i),
  );
}

export function isInComment({ comments, source }: Analysis, offset: number): boolean {
  return comments.some(
    ({ start, end }) => start < offset && (offset < end || (offset === end && source[start + 1] === '/')),
  );
}
