import type { Analysis } from '../analysis';

// Tests on a shader that several dialects use to recognise their own.

/** Whether the shader has a global whose storage and name, such as `uniform time`, match a pattern. */
export const declares = (shader: Analysis, pattern: RegExp): boolean =>
  shader.globals.some(({ storage, name }) => pattern.test(`${storage} ${name}`));

export const hasPrecision = ({ statements }: Analysis): boolean =>
  statements.some(({ kind }) => kind === 'precision');

export const hasDesktopVersion = ({ version = 0 }: Analysis): boolean =>
  version > 100 && (version < 300 || version > 320);

/** Whether the program is a lone fragment shader that reads no varyings, except those that full-screen hosts supply. */
export const isFullScreenShader = (shader: Analysis, hasVertexShader: boolean): boolean =>
  !hasVertexShader && !declares(shader, /^input (?!surfacePosition$|v_texcoord$)/);
