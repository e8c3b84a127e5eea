import type { Logs } from '../../render/link';
import type { Finding } from '../finding';

type Resource = readonly [log: RegExp, limit: keyof WebGL2RenderingContext & `MAX_${string}`, name: string];

/** What a program can have too many of, with ANGLE's words for it. The first match counts. */
const RESOURCES: readonly Resource[] = [
  [/MAX_VERTEX_TEXTURE_IMAGE_UNITS/, 'MAX_VERTEX_TEXTURE_IMAGE_UNITS', 'samplers in a vertex shader'],
  [/MAX_TEXTURE_IMAGE_UNITS/, 'MAX_TEXTURE_IMAGE_UNITS', 'samplers in a fragment shader'],
  [
    /MAX_VERTEX_UNIFORM_VECTORS|^vertex .*too many uniforms/i,
    'MAX_VERTEX_UNIFORM_VECTORS',
    'vec4s of uniforms in a vertex shader',
  ],
  [
    /MAX_FRAGMENT_UNIFORM_VECTORS|too many uniforms/i,
    'MAX_FRAGMENT_UNIFORM_VECTORS',
    'vec4s of uniforms in a fragment shader',
  ],
  [/not pack varying/i, 'MAX_VARYING_VECTORS', 'vec4s of varyings'],
  [/too many (vertex )?attrib|MAX_VERTEX_ATTRIBS/i, 'MAX_VERTEX_ATTRIBS', 'attributes'],
];

/** Returns the limit that the logs say was passed, such as “16 attributes”. */
export function passedLimit(gl: WebGL2RenderingContext, logs: Logs): string | undefined {
  const log = Object.entries(logs).flat().join(' ');
  const [, limit, name] = RESOURCES.find(([words]) => words.test(log)) ?? [];
  return limit && `${Number(gl.getParameter(gl[limit]))} ${name}`;
}

/** Rewords the compiler's refusal, where the cause is a limit of this GPU. */
export function withLimitNamed(gl: WebGL2RenderingContext, finding: Finding): Finding {
  const { code, stage = 'link', message } = finding;
  const limit = (code === 'link' || code === 'compile') && passedLimit(gl, { [stage]: message });
  return limit
    ? {
        ...finding,
        log: message,
        message: `This graphics card has room for ${limit}, and the program needs more. Use fewer.`,
      }
    : finding;
}
