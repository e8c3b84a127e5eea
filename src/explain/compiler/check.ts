import type { Analysis } from '../../glsl/analysis';
import type { Diagnostic, Stage } from '../../glsl/diagnostic';
import type { DialectId } from '../../glsl/dialects/index';
import type { CompilerCode } from '../../project/compiler-codes';
import type { Finding } from '../finding';
import type { CompileError } from './log';

/** One shader of a program, as a check sees it. */
export interface ShaderContext {
  program: string;
  dialect: DialectId;
  shader: Analysis;
  /** The shader of the other stage. */
  partner: Analysis;
}

/** Both shaders of a program, as a check sees them. */
export interface ProgramContext {
  program: string;
  dialect: DialectId;
  shaders: Readonly<Record<Stage, Analysis>>;
}

interface CheckBase {
  /** The codes that the check reports. The row of the first in `COMPILER_CODES` is its priority within its group. */
  codes: readonly [CompilerCode, ...CompilerCode[]];
}

/** Explains one error of Clipspace's preprocessor. The first check that returns a finding explains it. */
interface PreprocessorErrorCheck extends CheckBase {
  group: 'preprocessor-error';
  run: (context: ShaderContext, error: Diagnostic) => Finding | undefined;
}

/**
 * Explains one error in the compiler's log. The first check that returns a finding explains it.
 * For errors that have one cause, a check returns findings at the same position, and they are folded into one.
 */
export interface CompileErrorCheck extends CheckBase {
  group: 'compile-error';
  /** The check runs only on errors whose text matches this. */
  when?: RegExp;
  run: (context: ShaderContext, error: CompileError) => Finding | undefined;
  /** Its finding never follows from an earlier error in the same statement, and so is not folded under that. */
  isNeverFollowOn?: boolean;
  /** Later errors in the same statement never follow from its finding, and so are not folded under it. */
  hasNoFollowOns?: boolean;
  /** Its findings with equal messages have one cause, wherever they are, and are folded into one. */
  foldsEqualMessages?: boolean;
}

/**
 * Runs on a shader that compiled, or on one that was refused. Every check of the group reports. Findings about a refused
 * shader take the place of all its errors.
 */
interface ShaderCheck<Group> extends CheckBase {
  group: Group;
  run: (context: ShaderContext) => Finding[];
}

/** Runs on a program that failed to link, or on one that linked. Every check of the group reports. */
interface LinkCheck<Group> extends CheckBase {
  group: Group;
  run: (context: ProgramContext) => Finding[];
}

/**
 * A check that runs after each compile, and needs no draw.
 * The default export of each file in checks/ is a list of checks.
 */
export type CompilerCheck =
  | PreprocessorErrorCheck
  | CompileErrorCheck
  | ShaderCheck<'compiled'>
  | ShaderCheck<'refused'>
  | LinkCheck<'link-error'>
  | LinkCheck<'linked'>;
