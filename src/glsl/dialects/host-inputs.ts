import type { Uniform } from '../interface';

interface HostInputs {
  /** The uniforms that the host sets for every draw. */
  uniforms: RegExp;
  /** Those of them that describe its lights. */
  lights: RegExp;
  /** The names that it feeds, by what they are fed with. */
  attributes: Readonly<Record<string, readonly string[]>>;
}

/** What the hosts of sketches give a shader without being asked. */
export const HOST_INPUTS: Readonly<Record<'processing' | 'p5', HostInputs>> = {
  processing: {
    uniforms:
      /^((transform|modelview|projection)(Matrix)?|normalMatrix|viewport|ppixels|texture|tex(Map|Matrix|Offset))$/,
    lights: /^light(Count|Position|Normal|Ambient|Diffuse|Specular|Falloff|Spot)$/,
    attributes: { position: ['position', 'vertex'], color: ['color'], normal: ['normal'], uv: ['texCoord'] },
  },
  p5: {
    uniforms:
      /^(isTexture|u((Model|View|ModelView|Projection|ModelViewProjection|Normal)Matrix|CameraRotation|Viewport|MaterialColor|UseVertexColor|Sampler|Tint|(Ambient|Specular|Emissive)MatColor|HasSetAmbient|Specular|Emissive|Shininess|Metallic))$/,
    lights:
      /^u(Use(Lighting|ImageLight)|Ambient(Color|LightCount)|LightingDirection|(Directional|PointLight|SpotLight)(Diffuse|Specular)Colors|(Directional|Point|Spot)LightCount|PointLightLocation|SpotLight(Location|Direction|Angle|Conc)|(Constant|Linear|Quadratic)Attenuation)$/,
    attributes: { position: ['aPosition'], color: ['aVertexColor'], normal: ['aNormal'], uv: ['aTexCoord'] },
  },
};

export function setsItself(host: keyof typeof HOST_INPUTS, { name, type }: Uniform): boolean {
  const { uniforms, lights } = HOST_INPUTS[host];
  return (
    uniforms.test(name) ||
    lights.test(name) ||
    (host === 'processing' && name === 'resolution' && type.name === 'vec2')
  );
}
