import { mentionsBuiltIn } from '../../glsl/analysis';
import { variablesOf } from '../../glsl/interface';
import { isMatrix, typeName } from '../../glsl/types';
import { DEFAULT_CAMERA } from '../../project/defaults';
import { allNodes } from '../../project/nodes';
import { analyzeStage } from '../../project/programs';
import type { Camera, Program, SceneNode } from '../../project/types';
import { attributeSource } from '../frame';
import { sourceNamed } from './attributes';

// The scene and camera that suit a program.

/** Whether the fragment shader's only inputs are where it is on the screen or on the mesh's texture. */
function readsOnlyScreen(program: Program): boolean {
  return variablesOf(analyzeStage(program, 'fragment'), 'input').every(
    ({ name, type, used }) => !used || sourceNamed(name) === 'uv' || typeName(type) === 'vec2',
  );
}

function isLoneScreenShader(program: Program): boolean {
  return program.vertex === undefined && program.fragment !== undefined && readsOnlyScreen(program);
}

export function guessScene(program: Program): SceneNode[] {
  // Undoing the camera pins the quad to the screen, whatever the camera is.
  if (isLoneScreenShader(program))
    return [{ name: 'Screen', transform: ['inverse(projection * view)'], mesh: 'quad' }];
  const vertex = analyzeStage(program, 'vertex');
  const fragment = analyzeStage(program, 'fragment');
  const hasMatrix = vertex.globals.some(
    ({ storage, type }) => storage === 'uniform' && (isMatrix(type) || type.kind === 'struct'),
  );
  const readsPlace =
    mentionsBuiltIn(fragment, 'gl_FragCoord') || variablesOf(fragment, 'input').some(({ used }) => used);
  if (!hasMatrix && readsPlace && readsOnlyScreen(program)) return [{ name: 'Screen', mesh: 'quad' }];
  const position = variablesOf(vertex, 'input').find(
    ({ name }) => attributeSource(program, name) === 'position',
  );
  const isFlat = !position || typeName(position.type) === 'vec2';
  return [isFlat ? { name: 'Triangle', mesh: 'triangle' } : { name: 'Cube', mesh: 'cube' }];
}

/** `scene` is the user's own, if they gave one. */
export function guessCamera(program: Program, scene: readonly SceneNode[] | undefined): Camera {
  const isOnlyQuads = scene && allNodes(scene).every(({ node: { mesh = 'quad' } }) => mesh === 'quad');
  return isOnlyQuads && isLoneScreenShader(program)
    ? { ...DEFAULT_CAMERA, view: 'mat4(1)', projection: 'mat4(1)' }
    : DEFAULT_CAMERA;
}
