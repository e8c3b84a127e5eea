import { newCanvas } from './context';
import { driverName } from './driver';

const LIMITS = [
  'MAX_TEXTURE_SIZE',
  'MAX_CUBE_MAP_TEXTURE_SIZE',
  'MAX_3D_TEXTURE_SIZE',
  'MAX_RENDERBUFFER_SIZE',
  'MAX_VIEWPORT_DIMS',
  'MAX_SAMPLES',
  'MAX_DRAW_BUFFERS',
  'MAX_TEXTURE_IMAGE_UNITS',
  'MAX_VERTEX_TEXTURE_IMAGE_UNITS',
  'MAX_COMBINED_TEXTURE_IMAGE_UNITS',
  'MAX_VERTEX_ATTRIBS',
  'MAX_VARYING_VECTORS',
  'MAX_VERTEX_UNIFORM_VECTORS',
  'MAX_FRAGMENT_UNIFORM_VECTORS',
  'MAX_UNIFORM_BLOCK_SIZE',
  'MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS',
  'ALIASED_POINT_SIZE_RANGE',
] as const;

const PRECISIONS = ['LOW_FLOAT', 'MEDIUM_FLOAT', 'HIGH_FLOAT'] as const;

function describeContext(gl: WebGLRenderingContext | WebGL2RenderingContext): string[] {
  const names: Partial<Record<(typeof LIMITS)[number], number>> = gl;
  const limits = LIMITS.flatMap((limit) => {
    const name = names[limit];
    return name ? `  ${limit}: ${String(gl.getParameter(name)).replace(',', ', ')}` : [];
  });
  const bits = PRECISIONS.map((type) => gl.getShaderPrecisionFormat(gl.FRAGMENT_SHADER, gl[type])?.precision);
  return [
    `GPU: ${driverName(gl)}`,
    `Version: ${gl.getParameter(gl.VERSION)}`,
    '',
    'Limits:',
    ...limits,
    `  Mantissa bits of lowp, mediump and highp: ${bits.join(', ')}`,
    '',
    `Extensions: ${gl.getSupportedExtensions()?.join(', ')}`,
  ];
}

/** Returns lines of text about the GPU, its limits and its extensions. With no WebGL2, they say what WebGL 1 knows. */
export function describeGraphics(): string[] {
  const canvas = newCanvas({ width: 1, height: 1 });
  let reason = '';
  canvas.addEventListener('webglcontextcreationerror', (event) => {
    reason ||= (event as WebGLContextEvent).statusMessage;
  });
  const webgl2 = canvas.getContext('webgl2');
  const gl = webgl2 ?? canvas.getContext('webgl');
  const lines = [
    webgl2 ? 'WebGL2: yes' : `WebGL2: no. ${reason}`.trim(),
    ...(gl ? describeContext(gl) : ['GPU: unknown, since there is no WebGL 1 either']),
  ];
  // A browser allows a page only a few contexts.
  gl?.getExtension('WEBGL_lose_context')?.loseContext();
  return lines;
}
