import type { Analysis } from '../../glsl/analysis';
import type { Span } from '../../glsl/diagnostic';
import { isEntryPointName } from '../../glsl/dialects/index';
import { rootOf } from '../../glsl/parse/walk';
import { symbolAt } from '../../glsl/scope';
import { isSupplied } from '../../glsl/sources';
import { targetsOf } from '../../glsl/writes';
import type { ProblemCode } from '../../project/problem';
import type { Draw } from '../../scene/frame';
import { asWarning, shaderFinding, type Finding, type Fix } from '../finding';

export const quotedName = ({ address }: Draw): string => `“${address}”`;

/** Returns a warning about a draw's node. With `shader` and `span`, it also has a position in that shader. */
export function drawFinding(
  draw: Draw,
  code: ProblemCode,
  message: string,
  fixes: Fix[] = [],
  shader?: Analysis,
  span?: Span,
): Finding {
  const found: Finding = shader
    ? shaderFinding(shader, code, message, span, fixes)
    : { severity: 'warning', code, message, fixes };
  return { ...asWarning(found), program: draw.program, node: draw.address };
}

/** Returns where the user's text last assigns to a variable of this name, or else where `main` is declared. */
export function lastWrite(shader: Analysis, name: string | undefined): Span | undefined {
  const { tokens, references, main } = shader;
  const written = targetsOf(shader)
    .map((target) => tokens[rootOf(target).first])
    .findLast((token) => token.text === name && !isSupplied(token));
  const start = references.findLast(
    ({ token, role }) =>
      role === 'declaration' &&
      (symbolAt(shader, token) === main || isEntryPointName(tokens[token].text)) &&
      !isSupplied(tokens[token]),
  );
  return written ?? (start && tokens[start.token]);
}
