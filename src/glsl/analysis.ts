import { cachedByText } from '../base/text-cache';
import { check } from './check/checker';
import type { Semantics } from './check/symbols';
import type { Diagnostic, Stage } from './diagnostic';
import { FIXED_FUNCTION } from './hosts/fixed-function';
import { OTHER_VERSIONS } from './hosts/other-versions';
import { COMMON_FILE, shadertoyDeclarations, shadertoyMain } from './hosts/shadertoy';
import { preludeFor, type Declarations } from './hosts/supply';
import { THREE } from './hosts/three';
import { lowerSeparateSamplers } from './lower/separate-samplers';
import { lowerSubroutines } from './lower/subroutines';
import { parseShader } from './parse/statements';
import type { Statement } from './parse/syntax-tree';
import { preprocess, type Includes, type Preprocessed } from './preprocess/preprocessor';

/** A host that declares names which shaders elsewhere must declare themselves. */
export type Prelude = 'three' | 'shadertoy';

export interface Setting {
  prelude?: Prelude;
  includes?: Includes;
}

/** All that the front end knows about one shader. Any text has one, however unfinished. */
export interface Analysis extends Preprocessed, Semantics {
  stage: Stage;
  setting: Setting;
  /** It says `#version 300 es`, and is held to that. */
  isStrict: boolean;
  statements: Statement[];
  /** Faults of the preprocessor and passed limits. A shader that has any never reaches the compiler. */
  errors: Diagnostic[];
  /** Whether the parser understood every token. */
  isParsed: boolean;
  /** Where the parser first stumbled. */
  stumble: Diagnostic | undefined;
}

const SHADERTOY_MACROS = { __VERSION__: 300, HW_PERFORMANCE: 1 };

function analyze(source: string, stage: Stage, { prelude, includes }: Setting): Analysis {
  const isToy = prelude === 'shadertoy' && stage === 'fragment';
  const preprocessed = preprocess(
    source,
    includes,
    isToy ? SHADERTOY_MACROS : {},
    isToy && includes && Object.hasOwn(includes, COMMON_FILE) ? COMMON_FILE : undefined,
  );
  const isStrict = preprocessed.version === 300;
  const hasNewerSyntax = (preprocessed.version ?? 0) >= 400;
  const lowered = hasNewerSyntax
    ? lowerSeparateSamplers(lowerSubroutines(preprocessed.tokens))
    : preprocessed.tokens;
  const withHost = (host: Declarations | undefined): Analysis => {
    const own = [...lowered, ...(isToy && !isStrict ? shadertoyMain(lowered) : [])];
    const tables = [...(host ? [host] : []), OTHER_VERSIONS[stage], FIXED_FUNCTION[stage]];
    const tokens = isStrict ? own : [...preludeFor(own, tables), ...own];
    const { statements, syntaxErrors, overflow } = parseShader(tokens);
    const errors = overflow ? [overflow] : preprocessed.errors;
    return {
      ...preprocessed,
      ...check(statements, tokens, stage),
      tokens,
      stage,
      setting: { prelude, includes },
      isStrict,
      statements,
      errors,
      stumble: syntaxErrors.at(0),
      isParsed: !errors.length && !syntaxErrors.length,
    };
  };
  if (!isToy) return withHost(prelude === 'three' ? THREE[stage] : undefined);
  // A channel's kind is not in the text, so it follows from how it is read.
  const flat = withHost(shadertoyDeclarations());
  return flat.readAsCubes.size ? withHost(shadertoyDeclarations(flat.readAsCubes)) : flat;
}

type Analyzers = Map<string, (source: string) => Analysis>;

/** Typing makes a new text with each key, and only the last few are ever asked for again. */
const KEPT_SHADERS = 12;

const NO_INCLUDES: Includes = {};
const analyzers = new WeakMap<Includes, Analyzers>();

export function analyzeShader(
  source: string,
  stage: Stage,
  { prelude, includes = NO_INCLUDES }: Setting = {},
): Analysis {
  // An edit to an included file costs nothing for the shaders that include none.
  const files = prelude === 'shadertoy' || source.includes('include') ? includes : NO_INCLUDES;
  const byKind: Analyzers = analyzers.get(files) ?? new Map<string, (source: string) => Analysis>();
  const kind = `${stage} ${prelude}`;
  const analyzer =
    byKind.get(kind) ??
    cachedByText(100_000, (text) => analyze(text, stage, { prelude, includes: files }), KEPT_SHADERS);
  analyzers.set(files, byKind.set(kind, analyzer));
  return analyzer(source);
}

/** Whether the text looks like a finished shader, and not like a moment in the typing of one. */
export function looksFinished(shader: Analysis): boolean {
  return shader.isParsed && shader.main !== undefined && !shader.unknownNames.size;
}

/** Whether the shader names a built-in such as `gl_FragCoord`. */
export function mentionsBuiltIn(shader: Analysis, name: string): boolean {
  return shader.references.some(({ token, symbol }) => !symbol && shader.tokens[token].text === name);
}
