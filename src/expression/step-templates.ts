import { BUILDERS } from './builders';
import type { FunctionDefinition } from './function-definition';

/** The first text of a new step, by builder. Where possible, its arguments make the step change nothing yet. */
const INITIAL_STEPS: Readonly<Record<string, string>> = {
  translate: 'translate(0, 0, 0)',
  scale: 'scale(1, 1, 1)',
  rotateX: 'rotateX(radians(0))',
  rotateY: 'rotateY(radians(0))',
  rotateZ: 'rotateZ(radians(0))',
  rotate: 'rotate(radians(0), vec3(1, 1, 1))',
  euler: 'euler(radians(0), radians(0), radians(0))',
  quat: 'fromQuat(quat(radians(0), vec3(0, 1, 0)))',
  quatMul: 'fromQuat(quatMul(quat(radians(0), vec3(0, 1, 0)), quat(radians(0), vec3(1, 0, 0))))',
  slerp: 'fromQuat(slerp(quat(radians(0), vec3(0, 1, 0)), quat(radians(90), vec3(1, 0, 0)), 0))',
  fromQuat: 'fromQuat(vec4(0, 0, 0, 1))',
  shearX: 'shearX(0)',
  shearY: 'shearY(0)',
  shearByX: 'shearByX(0, 0)',
  shearByY: 'shearByY(0, 0)',
  shearByZ: 'shearByZ(0, 0)',
  mirror: 'mirror(vec3(1, 0, 0))',
  rows: 'rows(1, 0, 0, 0,\n     0, 1, 0, 0,\n     0, 0, 1, 0,\n     0, 0, 0, 1)',
  affine2d: 'mat4(affine2d(translate(0, 0)))',
  lookAt: 'lookAt(vec3(0, 0, 0), vec3(0, 0, -1), vec3(0, 1, 0))',
  ortho: 'ortho(-1, 1, -1, 1, 1, -1)',
  frustum: 'frustum(-1, 1, -1, 1, 1, 5)',
  perspective: 'perspective(radians(90), 1, 1, 5)',
  orthoBox: 'orthoBox(-1, 1, -1, 1, -1, 1)',
  squish: 'squish(1, 5)',
  orthoVulkan: 'orthoVulkan(-1, 1, 1, -1, 0, 1)',
  vulkanFromGl: 'vulkanFromGl()',
  viewport: 'viewport(-1, -1, 2, 2)',
};

/** A transform step for each builder. A builder that returns no mat4 is wrapped in a call that does. */
export const STEP_TEMPLATES: readonly (FunctionDefinition & { step: string })[] = BUILDERS.map((builder) => ({
  ...builder,
  step: INITIAL_STEPS[builder.name],
}));
