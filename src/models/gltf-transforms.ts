import { MathUtils, type Accessor, type GLTF, type mat4, type vec3, type vec4 } from '@gltf-transform/core';
import { scaling, translation } from '../math/affine';
import { IDENTITY, multiply, product, transpose, type Matrix } from '../math/matrix';
import { rotationOf } from '../math/quaternion';
import { significant } from '../math/scalar';
import { normalize } from '../math/vector';
import type { GltfFile } from './gltf-file';
import { damaged } from './model';

// The transforms of a glTF file's nodes and joints.

/** Returns the factors of a node's transform from left to right, without those that change nothing. */
function factorsOf(node: GLTF.INode): { step: string; matrix: Matrix }[] {
  const { matrix, translation: offset = [], rotation = [], scale = [] } = node;
  if (![matrix ?? [], offset, rotation, scale].flat().every(Number.isFinite))
    damaged('a node’s transform is not made of numbers');
  const list = (numbers: readonly number[]): string => numbers.map((x) => significant(x, 8)).join(', ');
  if (matrix?.length === 16)
    return matrix.every((x, i) => x === IDENTITY[i])
      ? []
      : [{ step: `rows(${list(transpose(matrix))})`, matrix }];
  return [
    offset.length === 3 &&
      offset.some(Boolean) && { step: `translate(${list(offset)})`, matrix: translation(offset) },
    rotation.length === 4 &&
      rotation.slice(0, 3).some(Boolean) && {
        step: `fromQuat(vec4(${list(rotation)}))`,
        matrix: rotationOf(normalize(rotation) ?? rotation),
      },
    scale.length === 3 &&
      scale.some((x) => x !== 1) && { step: `scale(${list(scale)})`, matrix: scaling(scale) },
  ].filter((factor) => factor !== false);
}

export const stepsOf = (node: GLTF.INode): string[] => factorsOf(node).map(({ step }) => step);

export const localMatrixOf = (node: GLTF.INode): Matrix =>
  product(...factorsOf(node).map(({ matrix }) => matrix));

/** Returns the parts of a node's transform. An animated node must not have a matrix, but some do. */
export function restPoseOf(node: GLTF.INode): Record<'translation' | 'rotation' | 'scale', number[]> {
  const [rotation, offset, scale] = [
    [0, 0, 0, 1],
    [0, 0, 0],
    [1, 1, 1],
  ];
  const given = (own: number[] | undefined, otherwise: number[]): number[] =>
    own?.length === otherwise.length ? own : otherwise;
  if (node.matrix?.length !== 16)
    return {
      translation: given(node.translation, offset),
      rotation: given(node.rotation, rotation),
      scale: given(node.scale, scale),
    };
  MathUtils.decompose(node.matrix as mat4, offset as vec3, rotation as vec4, scale as vec3);
  return { translation: offset, rotation: rotation.every(Number.isFinite) ? rotation : [0, 0, 0, 1], scale };
}

export interface SkinAtRest {
  /** For each joint, the matrix that takes a vertex from the mesh into the scene. */
  matrices: Matrix[];
  inverseBind: Float32Array;
}

export function skinAtRest({ json, document, parents }: GltfFile, skin: GLTF.ISkin): SkinAtRest {
  const globalMatrixOf = (index: number | undefined): Matrix =>
    index === undefined
      ? IDENTITY
      : multiply(
          globalMatrixOf(parents.get(index)),
          localMatrixOf(json.nodes?.[index] ?? damaged(`a skin names node ${index}, which is not there`)),
        );
  const { joints, inverseBindMatrices } = skin;
  const accessor = document.getRoot().listAccessors()[inverseBindMatrices ?? -1] as Accessor | undefined;
  if (
    inverseBindMatrices !== undefined &&
    (accessor?.getType() !== 'MAT4' || accessor.getCount() < joints.length)
  )
    damaged('a skin does not have an inverse bind matrix for each joint');
  const inverses = joints.map((_, i): Matrix => accessor?.getElement(i, []) ?? IDENTITY);
  return {
    matrices: joints.map((joint, i) => multiply(globalMatrixOf(joint), inverses[i])),
    inverseBind: Float32Array.from(inverses.flat()),
  };
}
