import { check } from './check/checker';
import type { Semantics } from './check/symbols';
import type { Diagnostic, Stage } from './diagnostic';
import { parseShader } from './parse/statements';
import type { Statement } from './parse/syntax-tree';
import { preprocess, type Preprocessed } from './preprocess/preprocessor';
import { cachedByText } from './text-cache';

/** All that the front end knows about one shader. Any text has one, however unfinished. */
export interface Analysis extends Preprocessed, Semantics {
  stage: Stage;
  source: string;
  statements: Statement[];
  /** Faults of the preprocessor and passed limits. A shader that has any never reaches the compiler. */
  errors: Diagnostic[];
  /** Whether the parser understood every token. */
  isParsed: boolean;
}

function analyze(source: string, stage: Stage): Analysis {
  const preprocessed = preprocess(source);
  const { statements, syntaxErrors, overflow } = parseShader(preprocessed.tokens);
  const errors = overflow ? [overflow] : preprocessed.errors;
  return {
    ...preprocessed,
    ...check(statements, stage),
    stage,
    source,
    statements,
    errors,
    isParsed: !errors.length && !syntaxErrors.length,
  };
}

const ANALYZERS: Readonly<Record<Stage, (source: string) => Analysis>> = {
  vertex: cachedByText(100_000, (source) => analyze(source, 'vertex')),
  fragment: cachedByText(100_000, (source) => analyze(source, 'fragment')),
};

export function analyzeShader(source: string, stage: Stage): Analysis {
  return ANALYZERS[stage](source);
}

/** Whether the text looks like a finished shader, and not like a moment in the typing of one. */
export function looksFinished(shader: Analysis): boolean {
  return shader.isParsed && shader.main !== undefined && !shader.hasUnknownNames;
}

/** Whether the shader names a built-in such as `gl_FragCoord`. */
export function mentionsBuiltIn(shader: Analysis, name: string): boolean {
  return shader.references.some(({ token, symbol }) => !symbol && shader.tokens[token].text === name);
}
