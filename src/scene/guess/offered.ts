import type { Analysis } from '../../glsl/analysis';
import type { Dialect } from '../../glsl/dialects/dialect';
import { DIALECTS, type DialectId } from '../../glsl/dialects';
import { variables, type Declarations } from '../../glsl/prelude/declarations';

/** A name that is bound automatically once a shader uses it. */
export interface OfferedName {
  name: string;
  /** The storage and type, such as `uniform mat4`. */
  kind: string;
  /** The declaration to add. Undefined when the host declares the name. */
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

/** Returns the variables that the shader can use without declaring them. */
function suppliedTo({ stage, setting, isStrict }: Analysis, dialect: Dialect | undefined): Declarations {
  const isOnItsOwn = isStrict && !setting.prelude?.strictColorOutput;
  const declarations = isOnItsOwn
    ? undefined
    : (setting.prelude?.declarations ?? dialect?.builtInCompletions);
  return declarations?.[stage] ?? new Map();
}

/** Returns the names that a shader could use and does not have yet. With no dialect, returns those of every host. */
export function offeredNames(shader: Analysis, id?: DialectId): OfferedName[] {
  const dialect = id && DIALECTS[id];
  const hosts = (dialect ? [dialect] : Object.values(DIALECTS)).flatMap(({ completions = [] }) =>
    variables(...completions),
  );
  const supplied = suppliedTo(shader, dialect);
  const taken = new Set(shader.globals.map(({ name }) => name));
  return [...new Map([...(supplied.size ? [] : COMMON), ...hosts, ...supplied])].flatMap(([name, text]) => {
    const kind = /^(uniform|attribute|varying) \w+/.exec(text)?.[0];
    if (!kind || taken.has(name) || (kind.startsWith('attribute') && shader.stage !== 'vertex')) return [];
    const declaration = (shader.version ?? 0) >= 130 ? text.replace('attribute', 'in') : text;
    return { name, kind, declaration: supplied.has(name) ? undefined : declaration };
  });
}
