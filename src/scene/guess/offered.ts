import type { Analysis } from '../../glsl/analysis';
import type { DialectId } from '../../glsl/dialects';
import { FIXED_FUNCTION } from '../../glsl/hosts/fixed-function';
import { shadertoyDeclarations } from '../../glsl/hosts/shadertoy';
import { variables, type Declarations } from '../../glsl/hosts/supply';
import { THREE } from '../../glsl/hosts/three';

/** A name that binds by itself. */
export interface OfferedName {
  name: string;
  /** As in `uniform mat4`. */
  kind: string;
  /** Undefined where the host declares it. */
  declaration: string | undefined;
}

const COMMON = variables(
  'uniform mat4 model, view, projection, modelview, transform',
  'uniform mat3 normalMatrix',
  'uniform float time',
  'uniform vec2 resolution, mouse',
  'uniform vec3 cameraPosition, lightPos, lightColor, objectColor',
  'attribute vec3 aNormal',
  'attribute vec2 aTexCoord',
  'attribute vec4 aPosition, aColor',
);

const BOOK = variables(
  'uniform float u_time',
  'uniform vec2 u_resolution, u_mouse',
  'uniform sampler2D u_tex0',
);

/** What each host's users declare for it to fill. */
const BY_HOST: Partial<Record<DialectId, [string, string][]>> = {
  book: BOOK,
  processing: variables(
    'uniform mat4 texMatrix',
    'uniform vec4 lightPosition, viewport',
    'uniform vec3 lightNormal, lightAmbient, lightDiffuse, lightSpecular',
    'uniform vec2 texOffset',
    'uniform int lightCount',
    'uniform sampler2D texMap',
    'attribute vec4 position, color',
    'attribute vec3 normal',
    'attribute vec2 texCoord',
  ),
  p5: variables(
    'uniform mat4 uModelMatrix, uViewMatrix, uModelViewMatrix, uProjectionMatrix, uModelViewProjectionMatrix',
    'uniform mat3 uNormalMatrix',
    'uniform vec4 uMaterialColor',
    'uniform vec2 texelSize, canvasSize',
    'uniform sampler2D tex0',
    'attribute vec4 aVertexColor',
  ),
  angel: variables(
    'uniform mat4 ModelView, Projection',
    'uniform vec4 LightPosition, AmbientProduct, DiffuseProduct, SpecularProduct',
    'uniform float Shininess',
    'attribute vec4 vPosition, vColor',
    'attribute vec3 vNormal',
    'attribute vec2 vTexCoord',
  ),
};

function undeclaredIn({ stage, setting, isStrict }: Analysis, dialect: DialectId | undefined): Declarations {
  if (isStrict) return new Map();
  if (setting.prelude) return setting.prelude === 'three' ? THREE[stage] : shadertoyDeclarations();
  return dialect === 'fixed' ? FIXED_FUNCTION[stage] : new Map();
}

/** The names that a shader could use and does not yet have. With no dialect, those of every host. */
export function offeredNames(shader: Analysis, dialect?: DialectId): OfferedName[] {
  const hosts = dialect ? (BY_HOST[dialect] ?? []) : Object.values(BY_HOST).flat();
  const supplied = undeclaredIn(shader, dialect);
  const taken = new Set(shader.globals.map(({ name }) => name));
  return [...new Map([...(supplied.size ? [] : COMMON), ...hosts, ...supplied])].flatMap(([name, text]) => {
    const kind = /^(uniform|attribute|varying) \w+/.exec(text)?.[0];
    if (!kind || taken.has(name) || (kind.startsWith('attribute') && shader.stage !== 'vertex')) return [];
    const declaration = (shader.version ?? 0) >= 130 ? text.replace('attribute', 'in') : text;
    return { name, kind, declaration: supplied.has(name) ? undefined : declaration };
  });
}
