import { createUniformSetters, glEnumToString } from 'twgl.js';
import { GENERATED_PREFIX } from '../glsl/translate/output';
import { restoreNames } from '../glsl/translate/translate';
import { sizeOf } from '../glsl/types';
import type { Draw } from '../scene/frame';
import type { Textures } from './textures';
import { UniformBlocks } from './uniform-blocks';

type Setter = (value: unknown) => void;

/** Values for the uniforms that we add to a shader, by their names without the prefix. */
export type OwnUniforms = Record<string, number | readonly number[]>;

interface Attribute {
  location: number;
  /** How a location that no buffer feeds gets its (0, 0, 0, 1). WebGL insists on the shader's own kind of number. */
  setConstant: 'vertexAttrib4f' | 'vertexAttribI4i' | 'vertexAttribI4ui';
}

function activeInfos(count: unknown, get: (index: number) => WebGLActiveInfo | null): WebGLActiveInfo[] {
  return Array.from({ length: Number(count) }, (_, index) => get(index)).filter((info) => info !== null);
}

function constantSetter(gl: WebGL2RenderingContext, type: GLenum): Attribute['setConstant'] {
  const isOneOf = (...types: GLenum[]): boolean => types.includes(type);
  if (isOneOf(gl.INT, gl.INT_VEC2, gl.INT_VEC3, gl.INT_VEC4)) return 'vertexAttribI4i';
  const isUnsigned = isOneOf(
    gl.UNSIGNED_INT,
    gl.UNSIGNED_INT_VEC2,
    gl.UNSIGNED_INT_VEC3,
    gl.UNSIGNED_INT_VEC4,
  );
  return isUnsigned ? 'vertexAttribI4ui' : 'vertexAttrib4f';
}

/** A linked program, addressed by the names in the user's text. */
export class GpuProgram {
  readonly attributes = new Map<string, Attribute>();
  private readonly setters = new Map<string, Setter>();
  private readonly samplers: (() => void)[] = [];
  private readonly ownSetters: Record<string, Setter | undefined>;
  private readonly blocks: UniformBlocks;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly program: WebGLProgram,
    textures: Textures,
  ) {
    const setters = createUniformSetters(gl, program) as Record<string, Setter | undefined>;
    this.ownSetters = setters;
    this.blocks = new UniformBlocks(gl, program);
    const uniformCount: unknown = gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS);
    for (const { name, type, size } of activeInfos(uniformCount, (i) => gl.getActiveUniform(program, i))) {
      const path = name.replace(/\[0\]$/, '');
      const set = setters[path];
      if (!set) continue;
      this.setters.set(restoreNames(path), set);
      if (!glEnumToString(gl, type).includes('SAMPLER')) continue;
      const texture = textures.forSampler(type);
      this.samplers.push(() => set(path === name ? texture : new Array(size).fill(texture)));
    }
    const attributeCount: unknown = gl.getProgramParameter(program, gl.ACTIVE_ATTRIBUTES);
    for (const { name, type } of activeInfos(attributeCount, (i) => gl.getActiveAttrib(program, i))) {
      const location = gl.getAttribLocation(program, name);
      if (location >= 0)
        this.attributes.set(restoreNames(name), { location, setConstant: constantSetter(gl, type) });
    }
  }

  use(own: OwnUniforms): void {
    this.gl.useProgram(this.program);
    for (const [name, value] of Object.entries(own)) this.ownSetters[GENERATED_PREFIX + name]?.(value);
    for (const bind of this.samplers) bind();
  }

  setUniforms(uniforms: Draw['uniforms']): void {
    for (const [uniform, numbers] of uniforms) {
      if (this.blocks.set(uniform, numbers)) continue;
      const isScalar =
        uniform.length === undefined && uniform.type.kind === 'numeric' && sizeOf(uniform.type) === 1;
      this.setters.get(uniform.name)?.(isScalar ? numbers[0] : numbers);
    }
    this.blocks.upload();
  }

  dispose(): void {
    this.blocks.dispose();
    this.gl.deleteProgram(this.program);
  }
}
