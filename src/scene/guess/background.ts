import { constantValue } from '../../expression/edit';
import type { Analysis } from '../../glsl/analysis';
import { constantText } from '../../glsl/constant-text';
import { colorOutput } from '../../glsl/translate/color';

const LIGHT_BACKGROUND: readonly number[] = [0.96, 0.96, 0.94, 1];
/** A colour with no channel above this is hard to see on the default background. */
const DARK = 0.2;

/** Returns a light background for a fragment shader that only writes one dark colour, as line drawings do. */
export function backgroundFor(fragment: Analysis): number[] | undefined {
  const main = fragment.statements.findLast(
    (statement) => statement.kind === 'function' && statement.name.text === 'main',
  );
  const body = main?.kind === 'function' ? main.body : undefined;
  const assignments = (body ?? []).flatMap((statement) =>
    statement.kind === 'expression' ? (statement.expression ?? []) : statement,
  );
  const [only] = assignments;
  if (assignments.length !== 1 || only.kind !== 'assignment' || !colorOutput(fragment)) return undefined;
  const color = constantValue(constantText(fragment, only.value) ?? '')?.data.slice(0, 3);
  return color?.every((channel) => channel <= DARK) ? [...LIGHT_BACKGROUND] : undefined;
}
