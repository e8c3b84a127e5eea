import { cachedByText } from '../base/text-cache';
import { weakMemo } from '../base/weak-memo';
import { stageSelectorsOf } from './both-stages';
import { check } from './check/checker';
import type { Semantics } from './check/symbols';
import type { Diagnostic, Stage } from './diagnostic';
import { lowerSeparateSamplers } from './lower/separate-samplers';
import { lowerSubroutines } from './lower/subroutines';
import { parseShader } from './parse/statements';
import type { Statement } from './parse/syntax-tree';
import { declarationsFor, type Declarations } from './prelude/declarations';
import { FIXED_FUNCTION } from './prelude/fixed-function';
import { OTHER_VERSIONS } from './prelude/other-versions';
import { generatedMain, undeclaredMacros, withCubeSamplers, type Prelude } from './prelude/prelude';
import { withStrictPrelude } from './prelude/strict';
import { preprocess, type Includes, type Preprocessed } from './preprocess/preprocessor';

/** What a shader is analysed with, besides its own text. */
export interface AnalysisSettings {
  prelude?: Prelude;
  includes?: Includes;
  /** The host's chunks that the program has recorded. */
  chunks?: Includes;
  /** Macros that are defined as 1 before the shader. */
  defines?: readonly string[];
}

/** All that the front end knows about one shader. Any text can be analysed, however unfinished. */
export interface Analysis extends Preprocessed, Semantics {
  stage: Stage;
  setting: AnalysisSettings;
  /** The shader says `#version 300 es`, so it must be valid as it is, and is not translated. */
  isStrict: boolean;
  statements: Statement[];
  /** Preprocessor errors and exceeded limits. A shader that has any never reaches the compiler. */
  errors: Diagnostic[];
  /** Whether the parser understood every token. */
  isParsed: boolean;
  /** The first syntax error that the parser found. */
  syntaxError: Diagnostic | undefined;
}

function analyze(source: string, stage: Stage, setting: AnalysisSettings): Analysis {
  const { prelude, includes, chunks, defines = [] } = setting;
  const rules: Partial<Prelude> = prelude && (prelude.onlyStage ?? stage) === stage ? prelude : {};
  const { declarations, commonFile, entryPoints = [], strictColorOutput } = rules;
  const selector = stageSelectorsOf(source)?.[stage];
  const hasCommonFile = commonFile && includes && Object.hasOwn(includes, commonFile);
  const preprocessed = preprocess(source, {
    includes,
    macros: {
      ...undeclaredMacros(rules.macros, source),
      ...selector?.macros,
      ...Object.fromEntries(defines.map((name) => [name, 1])),
    },
    firstFile: hasCommonFile ? commonFile : undefined,
    chunks: rules.hasChunks && chunks,
    readDirective: rules.readDirective,
    section: selector?.section,
    hasBothStages: selector !== undefined,
  });
  const isStrict = preprocessed.version === 300 && !rules.ignoresVersion;
  const hasNewerSyntax = (preprocessed.version ?? 0) >= 400;
  const lowered = hasNewerSyntax
    ? lowerSeparateSamplers(lowerSubroutines(preprocessed.tokens))
    : preprocessed.tokens;
  const mains = isStrict ? [] : entryPoints.map((entryPoint) => generatedMain(lowered, entryPoint));
  const own = [...lowered, ...(mains.find((main) => main.length) ?? [])];
  const withHost = (host: Declarations | undefined): Analysis => {
    const tables = [...(host ? [host] : []), OTHER_VERSIONS[stage], FIXED_FUNCTION[stage]];
    const tokens = !isStrict
      ? [...declarationsFor(own, tables), ...own]
      : host && strictColorOutput
        ? withStrictPrelude(own, stage, host, strictColorOutput)
        : own;
    const { statements, syntaxErrors, overflow } = parseShader(tokens);
    const errors = overflow ? [overflow] : preprocessed.errors;
    return {
      ...preprocessed,
      ...check(statements, tokens, stage),
      tokens,
      stage,
      setting,
      isStrict,
      statements,
      errors,
      syntaxError: syntaxErrors.at(0),
      isParsed: !errors.length && !syntaxErrors.length,
    };
  };
  const analysis = withHost(declarations?.[stage]);
  // The text does not say which of a host's samplers are cube maps, so that follows from how they are read.
  const withCubes = declarations && withCubeSamplers(declarations[stage], analysis.readAsCubes);
  return withCubes ? withHost(withCubes) : analysis;
}

type Analyzer = (source: string) => Analysis;

/** How many analyses are cached. Typing makes a new text with each key, and only the last few are needed again. */
const CACHED_SHADERS = 12;

const NO_INCLUDES: Includes = {};
/** The analyzers for some files, chunks and prelude, by their stage and defines. */
const analyzers = weakMemo(() => weakMemo(() => weakMemo(() => new Map<string, Analyzer>())));

export function analyzeShader(
  source: string,
  stage: Stage,
  { prelude, includes = NO_INCLUDES, chunks = NO_INCLUDES, defines }: AnalysisSettings = {},
): Analysis {
  // A shader that includes nothing shares one cache, so that an edit to an included file does not analyse it again.
  const files = prelude?.commonFile || source.includes('include') ? includes : NO_INCLUDES;
  const setting = { prelude, includes: files, chunks, defines };
  const [known, key] = [analyzers(files)(chunks)(prelude ?? NO_INCLUDES), [stage, defines].join()];
  const analyzer =
    known.get(key) ?? cachedByText(100_000, (text) => analyze(text, stage, setting), CACHED_SHADERS);
  known.set(key, analyzer);
  return analyzer(source);
}

/** Whether the text looks like a finished shader, and not like one that is still being typed. */
export function looksFinished(shader: Analysis): boolean {
  return shader.isParsed && shader.main !== undefined && !shader.unknownNames.size;
}

/** Whether the shader names a built-in such as `gl_FragCoord`. */
export function mentionsBuiltIn(shader: Analysis, name: string): boolean {
  return shader.references.some(({ token, symbol }) => !symbol && shader.tokens[token].text === name);
}

/** Whether the tokens of a shader, joined by spaces, fit a pattern. */
export function matchesTokens(shader: Analysis, pattern: RegExp): boolean {
  return pattern.test(shader.tokens.map(({ text }) => text).join(' '));
}
