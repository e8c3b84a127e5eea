import type { Analysis } from '../analysis';
import { variables, type StageDeclarations } from '../prelude/declarations';
import { isMatrix } from '../types';
import type { Dialect } from './dialect';

const BOTH_STAGES = variables(
  'uniform mat4 viewMatrix',
  'uniform vec3 cameraPosition',
  'uniform bool isOrthographic',
);

/** What a ShaderMaterial of three.js puts in front of the user's text. */
const DECLARATIONS: StageDeclarations = {
  vertex: new Map([
    ...BOTH_STAGES,
    ...variables(
      'uniform mat4 modelMatrix, modelViewMatrix, projectionMatrix, instanceMatrix',
      'uniform mat3 normalMatrix',
      'attribute vec3 position, normal, color',
      'attribute vec4 tangent',
      'attribute vec2 uv, uv1, uv2',
    ),
  ]),
  fragment: new Map([...BOTH_STAGES, ...variables('out vec4 pc_fragColor')]),
};

/** In a vertex shader with inputs of its own, one undeclared name is more likely a mistake than a sign of three.js. */
function recognizes({ stage, isStrict, unknownNames, globals }: Analysis): boolean {
  const supplied = [...unknownNames].filter((name) => DECLARATIONS[stage].has(name));
  if (isStrict || !supplied.length) return false;
  if (stage === 'fragment') return true;
  const hasOwnInputs = globals.some(
    ({ storage, type }) => storage === 'input' || (storage === 'uniform' && isMatrix(type)),
  );
  return !hasOwnInputs || (supplied.some((name) => name.endsWith('Matrix')) && supplied.length > 1);
}

export const three: Dialect = {
  label: 'three.js',
  recognizes,
  prelude: { declarations: DECLARATIONS },
  vocabulary: { uniformStems: [[{ bool: 'projection[3][3] == 1' }, 'isorthographic']] },
  builtInNormalMatrix: 'normalMatrix',
};
