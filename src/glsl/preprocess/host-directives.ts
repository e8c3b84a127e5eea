import type { Token } from '../lexer';

/** How a shader asks for a texture to be read. The values are those of a sampler's binding. */
export interface SamplingHints {
  filter?: 'linear' | 'nearest';
  minFilter?: `${'linear' | 'nearest'}${'' | '-mipmap-linear' | '-mipmap-nearest'}`;
  wrap?: 'repeat' | 'clamp' | 'mirror';
  mipmap?: boolean;
}

/** What a host's directives say about one uniform. */
export interface UniformHints extends SamplingHints {
  /** The ends and the step of the slider of each component. */
  min?: number[];
  max?: number[];
  step?: number[];
  isColor?: boolean;
  /** The file that a sampler reads, as the shader spells it. */
  file?: string;
}

/** What one line of a host's own directives stands for. */
export interface DirectiveMeaning {
  error?: string;
  /** Names a feature that the shader runs without. */
  warning?: string;
  /** Code that goes before the rest of the shader. */
  declaration?: Token[];
  uniform?: [name: string, hints: UniformHints];
}

/** Reads a directive, which is given without its `#`. Returns undefined if it is not one of the host's. */
export type DirectiveReader = (line: readonly Token[]) => DirectiveMeaning | undefined;
