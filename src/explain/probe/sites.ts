import { weakMemo } from '../../base/weak-memo';
import type { Analysis } from '../../glsl/analysis';
import type { Span, Stage } from '../../glsl/diagnostic';
import type { Statement, TokenRange } from '../../glsl/parse/syntax-tree';
import {
  allOperands,
  allStatements,
  covers,
  expressionsOf,
  rootOf,
  statementsAround,
} from '../../glsl/parse/walk';
import { definitionsOf, referenceAt, symbolAt, textOf } from '../../glsl/scope';
import { isSupplied } from '../../glsl/sources';
import type { Site } from '../../glsl/translate/instrument';
import type { Type } from '../../glsl/types';
import { loopsOf } from '../../glsl/workload';
import { targetsOf, writtenTokens } from '../../glsl/writes';
import { applied } from '../../project/applying';
import { failure, success, type Outcome } from '../../project/outcome';
import { rewriteShader } from '../../project/shader-edits';
import type { Project } from '../../project/types';
import { reguess } from '../../scene/guess/guesses';
import { runnableOf, type RunnableProgram } from '../../scene/runnable';
import { insertExpression } from './insertion';
import { pointsAfterLine, pointsAt, type InsertionPoint } from './insertion-points';

/** A program, with the values that are to be read out of it. */
export interface Probe {
  program: string;
  runnable: RunnableProgram;
  sites: readonly Site[];
}

export interface ProbeTarget {
  project: Project;
  program: string;
  runnable: RunnableProgram;
}

function probeByInserting(
  { project, program, runnable }: ProbeTarget,
  stage: Stage,
  text: string,
  points: readonly InsertionPoint[],
): Outcome<Probe> {
  const shader = runnable.shaders[stage];
  const inserted = insertExpression(shader, text, points);
  if (!inserted.ok) return inserted;
  const { textEdits, value, type } = inserted.value;
  const edited = reguess(project, applied(project, rewriteShader(program, shader, textEdits)));
  return success({
    program,
    runnable: runnableOf(edited, edited.programs[program]).runnable,
    sites: [{ stage, type, value }],
  });
}

/** Returns a probe for an expression that is evaluated just after a line of the fragment shader. */
export function probeAfterLine(probed: ProbeTarget, line: number, expression: string): Outcome<Probe> {
  const points = pointsAfterLine(probed.runnable.shaders.fragment, line);
  return points.ok ? probeByInserting(probed, 'fragment', expression, points.value) : points;
}

const isConstant = (statement: Statement | undefined): boolean =>
  statement?.kind === 'case' ||
  (statement?.kind === 'declaration' && statement.qualifiers.some(({ text }) => text === 'const'));

/**
 * Returns a probe for the selected expression. Where possible, the value is read as the shader evaluates it, with
 * nothing inserted.
 */
export function probeOfSelection(probed: ProbeTarget, stage: Stage, { start, end }: Span): Outcome<Probe> {
  const { program, runnable } = probed;
  const shader = runnable.shaders[stage];
  const isInside = (token: Span): boolean => start <= token.start && token.end <= end;
  const [first, last] = [shader.tokens.findIndex(isInside), shader.tokens.findLastIndex(isInside)];
  const isCut = shader.tokens.some((token) => token.start < end && start < token.end && !isInside(token));
  if (first < 0 || isCut || shader.tokens[first - 1]?.text === '.' || shader.tokens[last + 1]?.text === '(')
    return failure('That is not an expression.');
  const around = statementsAround(shader.statements, first);
  const value = allOperands(around.flatMap(expressionsOf)).find(
    (node) => node.first === first && node.last === last,
  );
  const type = value && shader.types.get(value);
  const isStored =
    (writtenTokens(shader).has(first) &&
      targetsOf(shader).some((target) => covers(target, last) && covers(target, first))) ||
    referenceAt(shader, first)?.role === 'declaration';
  if (
    value &&
    type?.kind === 'numeric' &&
    !isStored &&
    around[0].kind === 'function' &&
    !isConstant(around.at(-1))
  )
    return success({ program, runnable, sites: [{ stage, type, value }] });
  return probeByInserting(probed, stage, shader.source.slice(start, end), pointsAt(shader, first, isStored));
}

/** A variable that a line sets, or the value that it returns. */
export interface LineSite extends Site {
  label: string;
  /** The offset at which its statement ends. */
  end: number;
}

const MAX_LINE_SITES = 400;

export const lineSites: (shader: Analysis) => LineSite[] = weakMemo((shader: Analysis) => {
  const { tokens, types, stage } = shader;
  const headers = new Set(loopsOf(shader).flatMap(({ header }) => header));
  const targets = new Set(targetsOf(shader));
  const sitesIn = (statement: Statement): LineSite[] => {
    const site = (value: TokenRange, type: Type | undefined, after?: Statement): LineSite[] =>
      type?.kind === 'numeric'
        ? [
            {
              stage,
              type,
              value,
              after,
              label: after ? textOf(shader, value) : 'return',
              end: tokens[statement.last].end,
            },
          ]
        : [];
    if (statement.kind === 'return')
      return statement.expression ? site(statement.expression, types.get(statement.expression)) : [];
    if (statement.kind === 'declaration')
      return statement.declarators.flatMap(({ name, initializer }) => {
        const symbol = symbolAt(shader, name.token);
        return initializer && symbol?.kind === 'variable'
          ? site({ first: name.token, last: name.token }, symbol.type, statement)
          : [];
      });
    const stored = allOperands(statement.kind === 'expression' ? expressionsOf(statement) : []).filter(
      (node) => targets.has(node),
    );
    return stored.slice(0, 4).flatMap((target) => {
      // A struct or an array is too large to show, so only the assigned part is shown, if evaluating it again has no
      // side effect.
      const shown = types.get(rootOf(target))?.kind === 'numeric' ? rootOf(target) : target;
      return allOperands([shown]).every(({ kind }) =>
        ['identifier', 'member', 'index', 'number'].includes(kind),
      )
        ? site(shown, types.get(shown), statement)
        : [];
    });
  };
  return allStatements(definitionsOf(shader))
    .filter(
      (statement) =>
        !headers.has(statement) && statement.last >= statement.first && !isSupplied(tokens[statement.last]),
    )
    .flatMap(sitesIn)
    .slice(-MAX_LINE_SITES);
});
