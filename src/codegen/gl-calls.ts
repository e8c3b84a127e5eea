import { isMatrix, type NumericType } from '../glsl/types';
import type { Instance } from '../scene/instances';
import { comment, quoted } from './language';
import { LastValues, type Shading, type UniformCode, type UniformRules, type UsedProgram } from './shading';
import type { TransformOp } from './transform-ops';

/** How OpenGL and WebGL spell the calls that choose a program and set its uniforms. */
export interface GlApi {
  /** Writes the name of a function, which is given as OpenGL has it, without `gl`. */
  function(name: string): string;
  /** Writes the arguments of `uniformMatrix…fv` that follow the location. */
  matrixArguments(matrix: string): string;
  matrix(type: NumericType, cells: readonly string[]): string;
  product(matrices: readonly string[]): string;
  normalMatrix(view: string, model: string): string;
  /** The lines that the calls need, in place of the library's usual header. */
  header: string[];
}

export const OPENGL: GlApi = {
  function: (name) => `gl${name}`,
  matrixArguments: (matrix) => `1, GL_FALSE, glm::value_ptr(${matrix})`,
  matrix: (type, cells) => `glm::${type.name}(${cells.join(', ')})`,
  product: (matrices) => matrices.join(' * '),
  normalMatrix: (view, model) => `glm::transpose(glm::inverse(glm::mat3(${view} * ${model})))`,
  header: ['glm.hpp', 'gtc/matrix_transform.hpp', 'gtc/type_ptr.hpp'].map((file) => `#include <glm/${file}>`),
};

export const WEBGL: GlApi = {
  function: (name) => `gl.${name[0].toLowerCase()}${name.slice(1)}`,
  matrixArguments: (matrix) => `false, ${matrix}`,
  matrix: (_, cells) => `[${cells.join(', ')}]`,
  product: (matrices) => matrices.reduce((a, b) => `mat4.multiply(mat4.create(), ${a}, ${b})`),
  normalMatrix: (view, model) => `mat3.normalFromMat4(mat3.create(), ${WEBGL.product([view, model])})`,
  header: ["import { mat3, mat4 } from 'gl-matrix';"],
};

export const GL_RULES: UniformRules = {
  setsItself: () => false,
  setsWholeArrays: false,
  hasNormalMatrix: true,
};

const SUFFIXES = { float: 'f', int: 'i', uint: 'ui', bool: 'i' } as const;

/** What the calls use of the matrix library. */
interface GlLibrary {
  gl: GlApi;
  start(name: string, from: string | undefined): string;
  times(matrix: string, other: string): string;
}

/** What the calls use of the code around them. */
interface MatrixScope {
  view: string;
  projection: string;
  identifier(wanted: string): string;
  opLines(matrix: string, op: TransformOp): string[];
}

/** Writes the calls that come before each node is drawn. */
export class GlCalls {
  private readonly last = new LastValues();
  private current: UsedProgram | undefined;

  constructor(
    private readonly library: GlLibrary,
    private readonly shading: Shading,
    private readonly scope: MatrixScope,
  ) {}

  /** `model` is the variable that holds the node's matrix. */
  before(instance: Instance, model: string): string[] {
    const used = this.shading.programOf(instance);
    const isOther = used !== this.current;
    this.current = used;
    if (!used) return isOther ? ['// This node has the default shaders.'] : [];
    const values = this.shading.uniformsOf(instance);
    const textures: UniformCode[] = values.filter(({ kind }) => kind === 'texture');
    return [
      ...(isOther ? [`${this.library.gl.function('UseProgram')}(${used.identifier});`] : []),
      ...values.flatMap((value) => {
        const lines = this.setting(used, value, model, textures.indexOf(value));
        return this.last.isNew(used, value, lines) ? lines : [];
      }),
      '// Draw it here.',
    ];
  }

  private setting(used: UsedProgram, value: UniformCode, model: string, unit: number): string[] {
    const { library, scope } = this;
    const { gl } = library;
    const location = `${gl.function('GetUniformLocation')}(${used.identifier}, ${quoted(value.name)})`;
    const set = (form: string, args: string): string =>
      `${gl.function(`Uniform${form}`)}(${location}, ${args});`;
    const setMatrix = (size: string, matrix: string): string =>
      set(`Matrix${size}fv`, gl.matrixArguments(matrix));
    switch (value.kind) {
      case 'texture':
        return [`${set('1i', String(unit))} ${comment(`Bind “${value.texture}” to this texture unit.`)}`];
      case 'normal-matrix':
        return [setMatrix('3', gl.normalMatrix(scope.view, model))];
      case 'numbers': {
        const { type, codes } = value;
        if (isMatrix(type)) return [setMatrix(type.name.slice(3), gl.matrix(type, codes))];
        const args = type.base === 'float' ? codes : codes.map((code) => parseFloat(code));
        return [set(`${type.rows}${SUFFIXES[type.base]}`, args.join(', '))];
      }
      case 'product': {
        const parts = value.factors.map((factor) =>
          typeof factor === 'string' ? (factor === 'model' ? model : scope[factor]) : factor,
        );
        const firstOp = parts.findIndex((part) => typeof part !== 'string');
        const leading = (firstOp < 0 ? parts : parts.slice(0, firstOp)) as string[];
        const start = leading.length ? gl.product(leading) : undefined;
        if (firstOp < 0 && start) return [setMatrix('4', start)];
        const matrix = scope.identifier(`${model}_${value.name}`);
        return [
          library.start(matrix, start),
          ...parts
            .slice(leading.length)
            .flatMap((part) =>
              typeof part === 'string' ? library.times(matrix, part) : scope.opLines(matrix, part),
            ),
          setMatrix('4', matrix),
        ];
      }
    }
  }
}
