import type { Analysis } from '../../glsl/analysis';
import { STAGES, type Stage } from '../../glsl/diagnostic';
import type { DialectId } from '../../glsl/dialects';
import { MISPLACED_VERSION } from '../../glsl/preprocess/preprocessor';
import type { Translation } from '../../glsl/translate/translate';
import type { Logs } from '../../render/link';
import { inProgram, MAX_PROBLEMS_PER_SHADER, shaderProblem, type Finding } from '../finding';
import { forbiddenConversion, unportableConversions } from './conversions';
import type { Culprit, Explainer } from './culprit';
import { linkProblems, unportableUniforms } from './linking';
import { complaintsIn, inOwnWords, type Complaint } from './log';
import { misspeltWord, readOnly, undeclaredName, unknownField } from './names';
import { missingSemicolon, unbalancedBracket } from './punctuation';
import { sizeMismatch } from './sizes';
import { misplacedVersion, missingPrecision, oldSyntax } from './versions';

export interface Compilation {
  shaders: Record<Stage, Analysis>;
  translations: Record<Stage, Translation>;
  dialect: DialectId;
  /** Undefined when it linked. */
  logs: Logs | undefined;
}

const missingMain: Explainer = ({ shader }, { words }) =>
  /Missing main\(\)/.test(words)
    ? shaderProblem(
        shader,
        'missing-main',
        `The ${shader.stage} shader has no “void main()”, which is where it starts.`,
      )
    : undefined;

/** The first that knows the cause explains a complaint. */
const EXPLAINERS: readonly Explainer[] = [
  missingMain,
  missingPrecision,
  oldSyntax,
  misspeltWord,
  unbalancedBracket,
  missingSemicolon,
  undeclaredName,
  unknownField,
  readOnly,
  sizeMismatch,
  forbiddenConversion,
];

function causeOf(culprit: Culprit, complaint: Complaint): Finding | undefined {
  for (const explain of EXPLAINERS) {
    const cause = explain(culprit, complaint);
    if (cause) return cause;
  }
  return undefined;
}

const isSameSpot = (a: Finding, b: Finding): boolean =>
  a.line === b.line && a.column === b.column && a.file === b.file;

/** Each cause once, with the complaints that follow from it folded under it. */
function compileProblems(culprit: Culprit, translation: Translation, log: string): Finding[] {
  const { shader } = culprit;
  const causes: { finding: Finding; complaint: Complaint }[] = [];
  for (const complaint of complaintsIn(shader, translation, log)) {
    const raw = shaderProblem(shader, 'compile', inOwnWords(complaint), shader.tokens[complaint.token]);
    const cause = causeOf(culprit, complaint);
    const finding = cause ? { ...cause, log: raw.message } : raw;
    // After a fault the compiler carries on with a guess, and complains about that too. Another unknown name is a fault of its own.
    const earlier =
      causes.find(
        (other) =>
          isSameSpot(other.finding, finding) ||
          (cause?.code === 'undeclared' && other.finding.message === cause.message),
      ) ??
      causes.find(
        (other) =>
          complaint.statement &&
          other.complaint.statement === complaint.statement &&
          !['undeclared', 'read-only', 'missing-semicolon', 'unbalanced-bracket'].includes(finding.code) &&
          other.finding.code !== 'missing-precision',
      );
    if (earlier) (earlier.finding.related ??= []).push(raw);
    else causes.push({ finding, complaint });
  }
  return causes.map(({ finding }) => finding);
}

function stageProblems(
  program: string,
  { shaders, translations, dialect, logs }: Compilation,
  stage: Stage,
): Finding[] {
  const shader = shaders[stage];
  const culprit = { program, shader, partner: shaders[stage === 'vertex' ? 'fragment' : 'vertex'] };
  if (shader.errors.length) {
    return shader.errors
      .slice(0, MAX_PROBLEMS_PER_SHADER)
      .map((error) =>
        error.message === MISPLACED_VERSION
          ? misplacedVersion(culprit, error)
          : shaderProblem(shader, 'compile', error.message, error),
      );
  }
  const log = logs?.[stage];
  return log === undefined
    ? unportableConversions(culprit, dialect)
    : compileProblems(culprit, translations[stage], log);
}

export function programProblems(program: string, compilation: Compilation): Finding[] {
  const { shaders, logs, dialect } = compilation;
  return [
    ...STAGES.flatMap((stage) => stageProblems(program, compilation, stage)),
    ...(logs?.link === undefined ? [] : linkProblems(program, shaders, logs.link)),
    ...(logs ? [] : unportableUniforms(program, shaders, dialect)),
  ].map((finding) => inProgram(program, finding));
}
