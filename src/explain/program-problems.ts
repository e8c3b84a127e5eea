import type { Analysis } from '../glsl/analysis';
import { STAGES, type Stage } from '../glsl/diagnostic';
import { convertsIntegers, DIALECTS, type DialectId } from '../glsl/dialects';
import type { Translation } from '../glsl/translate/translate';
import type { Problem } from '../project/problem';
import type { Logs } from '../render/link';
import { compileProblems } from './compile-log';
import { linkProblem } from './link-log';
import { MAX_PROBLEMS_PER_SHADER, shaderProblem } from './shader-problem';

export interface Compilation {
  shaders: Record<Stage, Analysis>;
  translations: Record<Stage, Translation>;
  dialect: DialectId;
  /** Undefined when it linked. */
  logs: Logs | undefined;
}

/** What runs here, but would not in the shader's own host. */
function portabilityWarnings(shader: Analysis, dialect: DialectId): Problem[] {
  const { label } = DIALECTS[dialect];
  if (convertsIntegers(shader, dialect) || shader.isStrict) return [];
  return shader.conversions.slice(0, MAX_PROBLEMS_PER_SHADER).map(({ first, last, to }) => {
    const span = {
      start: shader.tokens[first].start,
      end: Math.max(shader.tokens[last].end, shader.tokens[first].end),
    };
    const text = shader.source.slice(span.start, span.end);
    const remedy = /^-?\d+$/.test(text) ? `${text}${to.base === 'float' ? '.0' : 'u'}` : `${to.name}(…)`;
    const message = `This is an integer where a ${to.name} is needed. It runs here, but ${label} would reject it. Write ${remedy}.`;
    return { ...shaderProblem(shader, 'int-for-float', message, span), severity: 'warning' };
  });
}

function stageProblems({ shaders, translations, dialect, logs }: Compilation, stage: Stage): Problem[] {
  const shader = shaders[stage];
  if (shader.errors.length) {
    return shader.errors
      .slice(0, MAX_PROBLEMS_PER_SHADER)
      .map((error) => shaderProblem(shader, 'compile', error.message, error));
  }
  const log = logs?.[stage];
  return log === undefined
    ? portabilityWarnings(shader, dialect)
    : compileProblems(shader, translations[stage], log);
}

export function programProblems(program: string, compilation: Compilation): Problem[] {
  const { shaders, logs } = compilation;
  const problems = STAGES.flatMap((stage) => stageProblems(compilation, stage));
  if (logs?.link !== undefined) problems.push(linkProblem(shaders.vertex, shaders.fragment, logs.link));
  const named = (problem: Problem): Problem => ({
    ...problem,
    program,
    ...(problem.related && { related: problem.related.map(named) }),
  });
  return problems.map(named);
}
