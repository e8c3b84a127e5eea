import type { Analysis } from '../analysis';
import type { AnalyzedProgram, Uniform } from '../interface';
import type { StageDeclarations } from '../prelude/declarations';
import type { Prelude } from '../prelude/prelude';

/** How clip coordinates reach the screen: the depths of the near and far planes, and the direction of y. */
interface ClipConvention {
  depth: '-1..1' | '0..1' | '1..-1';
  y: 'up' | 'down';
}

/** An expression for each type that a uniform may have, and the name stems (separated by spaces) that get it. */
export type UniformStems = readonly [
  expressions: Readonly<Record<string, string | undefined>>,
  stems: string,
];

/** Names that come from one host, but keep their meaning in a program of any dialect, because people copy them. */
export interface Vocabulary {
  /** Expressions for uniforms, by exact name. A key such as `vec4 iMouse` also requires the type. */
  uniforms?: Readonly<Record<string, string>>;
  /** Expressions for uniforms whose names match in any letter case, with or without a prefix such as `u_`. */
  uniformStems?: readonly UniformStems[];
  /** What the default vertex shader writes to a varying: GLSL, and its number of components. */
  varyings?: Readonly<Record<string, [glsl: string, components: number]>>;
  /** The uniform that holds the size of one texel. A shader that declares it is an image filter. */
  texelSizeUniform?: string;
  /** Array uniforms whose element n is the size of a sampler, each with that sampler's name up to the number n. */
  samplerSizeArrays?: Readonly<Record<string, string>>;
}

/** All that is particular to the shaders of one host. An omitted field means what WebGL does. */
export interface Dialect {
  /** The name in menus and messages. */
  label: string;
  /**
   * Returns true when a shader looks like this host's. The shader has been analysed with no prelude.
   * `hasVertexShader` tells whether the user wrote a vertex shader for the same program.
   */
  recognizes(shader: Analysis, hasVertexShader: boolean): boolean;
  /** Returns true when a shader has names that only this host supplies. That decides before any `recognizes` does. */
  hasSignature?(shader: Analysis): boolean;

  // Compiling.

  prelude?: Prelude;
  /** The host converts an int to a float where one is needed, even in a shader with no desktop `#version`. */
  convertsIntegers?: true;

  // Guessing bindings.

  vocabulary?: Vocabulary;
  /** Returns an expression for a uniform that has a special meaning only in this dialect. */
  uniformExpression?(uniform: Uniform, program: AnalyzedProgram): string | undefined;
  /** The space of a light's position and direction, when the shader gives no sign of it. The default is world space. */
  lightSpace?: 'world' | 'eye';
  /** A uniform that the host sets to the direction in which light travels, however the shader uses it. */
  lightRayUniform?: string;
  /** Images, and what the host draws into a texture, have their top row at v = 0. */
  drawsTopFirst?: true;
  /** Returns true when a program expects images with their top row at v = 0. The default is `drawsTopFirst`. */
  readsTopFirst?(program: AnalyzedProgram): boolean;

  // Choosing the default vertex shader, scene and camera.

  /** The host's shaders cover the whole canvas, and have no vertex stage. */
  isScreenOnly?: true;
  /** The space of the default vertex shader's varyings, when names give no sign of it. The default is object space. */
  varyingSpace?: 'object' | 'world' | 'eye';
  /** Returns true when the default vertex shader must give this fragment shader v = 0 at the top. */
  flipsDefaultUv?(fragment: Analysis): boolean;
  /** The mesh for a vertex shader that uses no matrix and no normal. */
  untransformedMesh?: 'triangle' | 'quad';
  clip?: ClipConvention;

  // Editing.

  /** Declarations, such as `uniform mat4 a, b`, that the host fills once its users write them. Completion offers them. */
  completions?: readonly string[];
  /** Variables that need neither a declaration nor a prelude. Completion offers them in place of the common names. */
  builtInCompletions?: StageDeclarations;
  /** The normal matrix that a vertex shader can use without declaring it. Fixes use it. */
  builtInNormalMatrix?: string;
  /** The editor offers to add Buffer tabs and a Common tab. */
  hasBufferTabs?: true;
}
