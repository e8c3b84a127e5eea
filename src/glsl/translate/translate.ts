import type { Analysis } from '../analysis';
import type { Stage } from '../diagnostic';
import { sizeArrays } from './arrays';
import { singleColor } from './color';
import { dropNeedlessQualifiers, lowerDeclarations } from './declarations';
import { guardLoops } from './guards';
import { addHelpers } from './helper-functions';
import { instrument, type Site, type MainWrapper } from './instrument';
import { linksOf, linkVaryings, type Links } from './linking';
import { hoistLiterals, type HoistedLiterals } from './literals';
import { GENERATED_PREFIX, renameAll } from './names';
import { Output, type OutputLine } from './output';
import { dropDirectives, raisePrecision } from './preamble';
import {
  deferInitializers,
  dropReadOnlyConsts,
  foldLengths,
  lowerFragCoord,
  lowerMembers,
  lowerValues,
} from './values';

/** The GLSL ES 3.00 that runs. `lines[n - 1]` is line n of `code`, which makes `lines` the source map. */
export interface Translation {
  code: string;
  lines: OutputLine[];
}

interface TranslationOptions {
  /** If set, the shaders are instrumented to record the values at these sites. */
  sites?: readonly Site[];
  literals?: HoistedLiterals;
  /** Rewrites the fragment shader's outputs, and returns statements for after `main`. Without it, one output is left. */
  lowerOutputs?: (fragment: Analysis, output: Output) => string[];
}

/** A mat4 that takes `gl_Position` from the project's clip convention to OpenGL's. */
const CLIP_UNIFORM = `${GENERATED_PREFIX}clipToGl`;

/** The default point size, in pixels. WebGL leaves the size undefined unless the shader sets it. */
const DEFAULT_POINT_SIZE = '4.0';

/**
 * Applies the rules that turn any other GLSL into GLSL ES 3.00. A rule may overwrite a token that an earlier
 * rule wrote.
 */
function modernize(shader: Analysis, output: Output, links: Links): MainWrapper {
  for (const rule of [
    dropDirectives,
    raisePrecision,
    renameAll,
    lowerMembers,
    lowerValues,
    lowerFragCoord,
    dropReadOnlyConsts,
    dropNeedlessQualifiers,
  ])
    rule(shader, output);
  lowerDeclarations(shader, output, links.blockNames);
  const { before, after } = linkVaryings(shader, output, links);
  foldLengths(shader, output);
  addHelpers(shader, output);
  if (shader.isParsed) before.push(...deferInitializers(shader, output));
  sizeArrays(shader, output, links.lengths);
  return { before, after };
}

function wrapMain(shader: Analysis, output: Output, { before, after }: MainWrapper): void {
  const renamed = `${GENERATED_PREFIX}main`;
  for (const { symbol, token } of shader.references)
    if (symbol === shader.main) output.replace(token, renamed);
  if (shader.stage === 'vertex') output.append(`uniform highp mat4 ${CLIP_UNIFORM};`);
  output.append(`void main() { ${[...before, `${renamed}();`, ...after].join(' ')} }`);
}

function translateStage(
  shader: Analysis,
  links: Links,
  loopLimit: number,
  { sites, literals, lowerOutputs }: TranslationOptions,
): Translation {
  const output = new Output(shader.tokens);
  output.prepend('#version 300 es');
  const { before, after }: MainWrapper = shader.isStrict
    ? { before: [], after: [] }
    : modernize(shader, output, links);
  if (literals) hoistLiterals(shader, output, literals);
  if (sites) {
    const instrumentation = instrument(shader, output, sites, loopLimit);
    before.unshift(...instrumentation.before);
    after.push(...instrumentation.after);
  } else {
    guardLoops(shader, output, loopLimit);
    if (shader.stage === 'fragment' && (lowerOutputs ?? !shader.isStrict))
      after.push(...(lowerOutputs ?? singleColor)(shader, output));
  }
  if (shader.stage === 'vertex') {
    before.unshift(`gl_PointSize = ${DEFAULT_POINT_SIZE};`);
    after.push(`gl_Position = ${CLIP_UNIFORM} * gl_Position;`);
  }
  // Code added after an unclosed brace would move the compiler's error away from the user's text.
  if (before.length + after.length && shader.main && shader.isParsed)
    wrapMain(shader, output, { before, after });
  let lines: OutputLine[] | undefined;
  return {
    code: output.code(),
    // The lines are built lazily, because they are needed only when the compiler reports an error.
    get lines(): OutputLine[] {
      return (lines ??= output.lines());
    },
  };
}

/**
 * Translates both stages to GLSL ES 3.00. A shader that says `#version 300 es` must already be valid in that
 * version.
 */
export function translate(
  shaders: Readonly<Record<Stage, Analysis>>,
  loopLimit: number = Infinity,
  options: TranslationOptions = {},
): Record<Stage, Translation> {
  const links = linksOf(shaders);
  const stage = (shader: Analysis): Translation => translateStage(shader, links, loopLimit, options);
  return { vertex: stage(shaders.vertex), fragment: stage(shaders.fragment) };
}
