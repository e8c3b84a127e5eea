import type { GLTF } from '@gltf-transform/core';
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

/** Returns, for each joint of a skin, the matrix that takes a vertex from the mesh into the scene. */
export function jointMatricesOf({ json, document, parents }: GltfFile, skin: GLTF.ISkin): Matrix[] {
  const globalMatrixOf = (index: number | undefined): Matrix =>
    index === undefined
      ? IDENTITY
      : multiply(
          globalMatrixOf(parents.get(index)),
          localMatrixOf(json.nodes?.[index] ?? damaged(`a skin names node ${index}, which is not there`)),
        );
  if (skin.inverseBindMatrices === undefined) return skin.joints.map(globalMatrixOf);
  const inverses = document.getRoot().listAccessors().at(skin.inverseBindMatrices);
  if (inverses?.getType() !== 'MAT4' || inverses.getCount() < skin.joints.length)
    damaged('a skin does not have an inverse bind matrix for each joint');
  return skin.joints.map((joint, i) => multiply(globalMatrixOf(joint), inverses.getElement(i, [])));
}
