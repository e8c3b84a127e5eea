import type { Analysis } from '../../glsl/analysis';
import type { Uniform } from '../../glsl/interface';
import { isMatrix, sizeOf } from '../../glsl/types';
import { setBinding } from '../../project/edits';
import { attributeSource, findBindings } from '../../scene/bindings';
import type { Draw } from '../../scene/frame';
import type { Finding } from '../finding';
import type { PassInspector } from '../pass-inspector';
import { nodeProblem } from './time-sampler';

// Uniforms and attributes that nothing supplies. They are hints, unless the picture is empty for want of them.

const MAX_LISTED = 20;
const MAX_TRIED = 8;
const OTHER_VALUES: readonly number[] = [0.5, 0, 10, -1];

function declared(
  draw: Draw,
  shaders: readonly Analysis[],
  name: string,
  code: Finding['code'],
  message: string,
  isCause: boolean,
): Finding {
  const root = /^\w+/.exec(name)?.[0];
  const declarationIn = ({ globals }: Analysis): number | undefined =>
    globals.find((symbol) => symbol.name === root)?.declarator.name.token;
  const shader = shaders.find((other) => declarationIn(other) !== undefined) ?? shaders[0];
  const finding = nodeProblem(draw, code, message, [], shader, shader.tokens[declarationIn(shader) ?? -1]);
  return isCause ? finding : { ...finding, severity: 'hint' };
}

async function mendingValue(
  inspector: PassInspector,
  { program = '' }: Draw,
  { name, type, length = 1 }: Uniform,
): Promise<number | undefined> {
  if (type.kind !== 'numeric' || isMatrix(type)) return undefined;
  for (const value of type.base === 'bool'
    ? [0]
    : OTHER_VALUES.filter((x) => type.base === 'float' || Number.isInteger(x))) {
    const after = inspector.after(
      setBinding({ program }, name, new Array<number>(sizeOf(type) * length).fill(value)),
    );
    if (!(await after.isEmpty())) return value;
  }
  return undefined;
}

export async function unsetUniforms(
  inspector: PassInspector,
  draws: readonly Draw[],
  isEmpty: boolean,
): Promise<Finding[]> {
  const { uniforms, shaders } = inspector.runnable(draws[0]);
  const unset = uniforms.flatMap((uniform) => {
    const draw =
      uniform.used &&
      draws.slice(0, 50).find((other) => !findBindings(inspector.context(other), uniform).some(Boolean));
    return draw ? { uniform, draw } : [];
  });
  const findings: Finding[] = [];
  for (const [i, { uniform, draw }] of unset.slice(0, MAX_LISTED).entries()) {
    const value = isEmpty && i < MAX_TRIED ? await mendingValue(inspector, draw, uniform) : undefined;
    const start = isMatrix(uniform.type)
      ? 'the identity'
      : (draw.uniforms.find(([other]) => other === uniform)?.[1][0] ?? 0);
    const evidence = value === undefined ? '' : ` At ${value} there is a picture.`;
    const message = `Nothing supplies “${uniform.name}”, so it is ${start}.${evidence} Set it in the Uniforms tab.`;
    findings.push(
      declared(draw, Object.values(shaders), uniform.name, 'unset-uniform', message, value !== undefined),
    );
  }
  return findings;
}

export function missingAttributes(inspector: PassInspector, draw: Draw, isEmpty: boolean): Finding[] {
  const { attributes, shaders } = inspector.runnable(draw);
  const program = inspector.project.programs[draw.program ?? ''];
  return attributes
    .filter(({ name, used }) => used && !attributeSource(program, name))
    .slice(0, MAX_LISTED)
    .map(({ name, type }) => {
      const message = `No part of the mesh feeds “${name}”, so it is ${isMatrix(type) ? 'the identity' : '0'} at every vertex. Choose its source in the Uniforms tab.`;
      return declared(draw, [shaders.vertex], name, 'missing-attribute', message, isEmpty);
    });
}
