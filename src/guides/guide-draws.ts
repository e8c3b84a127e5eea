import { weakMemo } from '../base/weak-memo';
import { axisRotation, scaling, translation } from '../math/affine';
import { normalMatrixOf, product, resize, transpose, type Matrix } from '../math/matrix';
import { DEFAULT_STATE, type RenderState } from '../project/render-state/registry';
import type { TypedMesh } from '../project/types';
import { focusOf } from '../scene/camera/optics';
import type { Evaluator } from '../scene/evaluator';
import type { Draw } from '../scene/frame';
import { meshOf } from '../scene/meshes/catalogue';
import { Mesh } from '../scene/meshes/mesh';
import { ownProgram, type OwnProgram } from '../scene/own-program';
import { constantColumn } from '../scene/uniform-columns';
import { brightnessOf } from './marks';

// These guides can be hidden behind the scene's meshes, so WebGL draws them. The other guides are SVG marks.

const guideProgram: () => OwnProgram = ownProgram(
  `uniform mat4 toClip, model;
  uniform mat3 toWorldNormal;
  uniform vec4 tint;
  uniform float reach, shading;
  attribute vec4 position, color;
  attribute vec3 normal;
  attribute vec2 uv;
  varying vec4 shade;
  void main() {
    vec3 away = toWorldNormal * normal;
    away /= max(length(away), 1e-30);
    gl_Position = toClip * (model * position + vec4(uv.x * reach * away, 0.0));
    shade = tint * vec4(vec3(mix(1.0, abs(dot(away, vec3(0.36, 0.48, 0.8))), shading)), color.a);
  }`,
  'varying vec4 shade; void main() { gl_FragColor = shade; }',
);

const ATTRIBUTES: Draw['attributes'] = (['position', 'color', 'normal', 'uv'] as const).map((name) => [
  name,
  name,
]);

const DEPTH_TESTED: RenderState = { ...DEFAULT_STATE, blend: 'alpha' };
export const ALWAYS_ON_TOP: RenderState = { ...DEPTH_TESTED, depthTest: false };

interface GuideStyle {
  tint: readonly number[];
  state: RenderState;
  /** How far a vertex whose u is 1 moves along its normal, in world units. */
  reach?: number;
  shading?: number;
}

export function guideDraw(
  evaluator: Evaluator,
  mesh: Mesh,
  model: Matrix,
  { tint, state, reach = 0, shading = 0 }: GuideStyle,
): Draw {
  const values: Record<string, readonly number[]> = {
    toClip: product(evaluator.matrix('projection'), evaluator.matrix('view')),
    model,
    toWorldNormal: normalMatrixOf(model) ?? transpose(resize(model, 4, 3, 3)),
    tint,
    reach: [reach],
    shading: [shading],
  };
  const columns = guideProgram().uniforms.map((uniform) => constantColumn(uniform, values[uniform.name]));
  return {
    address: undefined,
    code: guideProgram().code,
    mesh,
    state,
    attributes: ATTRIBUTES,
    textures: [],
    columns,
    row: 0,
  };
}

/** Returns a grid of unit squares in the xy plane that fades toward the rim. */
function gridLines(reach: number): TypedMesh {
  const mesh = { position: [] as number[], color: [] as number[], mode: 'lines' as const };
  for (let line = -reach; line <= reach; line++) {
    for (let along = -reach; along < reach; along++) {
      for (const [x, y] of [
        [along, line],
        [along + 1, line],
        [line, along],
        [line, along + 1],
      ]) {
        mesh.position.push(x, y, 0);
        mesh.color.push(1, 1, 1, Math.min(1, 3 * Math.max(0, 1 - Math.hypot(x, y) / reach)));
      }
    }
  }
  return mesh;
}

/** `reach` counts the squares from the centre to the rim. */
const GRIDS = { floor: { reach: 8 }, sheet: { reach: 24 } };

const gridMesh: (grid: { reach: number }) => Mesh = weakMemo(({ reach }) => meshOf(gridLines(reach)));

/**
 * Returns the floor grid, or for a 2D camera a grid in the xy plane that is drawn under the scene. Its squares are 1
 * or 5 times a power of ten.
 */
export function gridDraw(
  evaluator: Evaluator,
  background: readonly number[],
): { draw: Draw; isUnder: boolean } {
  const { halfHeight, centre, isFlat } = focusOf(evaluator);
  const power = 10 ** Math.floor(Math.log10(halfHeight / 2));
  const square = halfHeight / 2 >= 5 * power ? 5 * power : power;
  const [x, y] = centre.map((coordinate) => square * Math.round(coordinate / square));
  const placement = isFlat ? translation([x, y, 0]) : axisRotation(0, Math.PI / 2);
  const tint = brightnessOf(background) > 0.5 ? [0, 0, 0, 0.16] : [0.7, 0.76, 0.9, 0.2];
  const model = product(placement, scaling([square, square, square]));
  return {
    draw: guideDraw(evaluator, gridMesh(isFlat ? GRIDS.sheet : GRIDS.floor), model, {
      tint,
      state: isFlat ? ALWAYS_ON_TOP : DEPTH_TESTED,
    }),
    isUnder: isFlat,
  };
}

/** More normals than this on one mesh are too dense to read. */
const MAX_NORMALS = 700;

const normalLines: (mesh: Mesh) => Mesh = weakMemo((mesh: Mesh) => {
  const normals = mesh.attribute('normal');
  const lines = {
    position: [] as number[],
    normal: [] as number[],
    uv: [] as number[],
    mode: 'lines' as const,
  };
  for (let vertex = 0; vertex < normals.length / 4; vertex += Math.ceil(mesh.vertices / MAX_NORMALS)) {
    for (const end of [0, 1]) {
      lines.position.push(...mesh.position(vertex));
      lines.normal.push(...normals.subarray(4 * vertex, 4 * vertex + 3));
      lines.uv.push(end, 0);
    }
  }
  return new Mesh(lines);
});

/**
 * Draws a mesh's correct normals, transformed by the inverse transpose of `model`. Each is `reach` world units long.
 */
export function normalsDraw(evaluator: Evaluator, mesh: Mesh, model: Matrix, reach: number): Draw {
  return guideDraw(evaluator, normalLines(mesh), model, {
    tint: [0.3, 0.8, 0.95, 0.9],
    state: DEPTH_TESTED,
    reach,
  });
}
