import type { Uniform } from '../../glsl/interface';
import {
  asColor,
  floatType,
  flowPath,
  lastName,
  normalizedName,
  type InferenceContext,
} from './inference-context';

/** Material terms, by the name without its material words. The first that matches decides. */
const TERMS: readonly (readonly [term: string, pattern: RegExp])[] = [
  ['ambient', /^(ka|ambi(ent|ence)?(colou?r|col|reflectivity|coeff)?)$/],
  [
    'diffuse',
    /^(kd|diff(use)?(colou?r|col|reflectivity|coeff|albedo)?|albedo|(object|obj|base|surface|model|mesh|shape)colou?r)$/,
  ],
  ['specular', /^(ks|spec(ular)?(colou?r|col|reflectivity|coeff|albedo)?)$/],
  ['emission', /^(ke|emissi(on|ve)(colou?r)?)$/],
];
const SHININESS: RegExp =
  /^(shin(e|y|i?n+i?ness|iness)|ns|spec(ular)?(power|exp(onent)?|shininess)|phongexp(onent)?)$/;
const MATERIAL_WORDS: RegExp = /^(u|gl)(?!v)|front|back(?!g)|material|^mat(?!r)|^mtl|product/g;

/** Returns the expression for a uniform that is part of a material, or of a product of a material and a light. */
export function guessMaterial({ uniforms }: InferenceContext, uniform: Uniform): string | undefined {
  const type = floatType(uniform);
  const [whole, last] = [normalizedName(flowPath(uniform)), normalizedName(lastName(uniform))];
  const rest = last.replace(/^(u|gl)(?=mat|mtl)/, '').replace(MATERIAL_WORDS, '');
  if (!type || uniform.length !== undefined) return undefined;
  const material = /back(material|light|mat|diff|amb|spec)/.test(whole) ? 'backMaterial' : 'material';
  if (SHININESS.test(rest)) return type.rows === 1 ? `${material}.shininess` : undefined;
  if (whole === 'gllightmodelambient') return asColor('lights[0].ambient', type);
  if (last === 'scenecolor')
    return asColor(`${material}.emission + ${material}.ambient * lights[0].ambient`, type);
  // `u_color` is the object's colour, but a bare `color` could be the colour of anything.
  const isColor = /^colou?r$/.test(rest) && (last !== rest || /mat|object/.test(whole));
  const term = isColor ? 'diffuse' : TERMS.find(([, pattern]) => pattern.test(rest))?.[0];
  if (!term) return undefined;
  if (whole.includes('product')) {
    const light = `lights[${/\[(\d+)]/.exec(uniform.name)?.[1] ?? 0}]`;
    return asColor(`${light}.${term === 'diffuse' ? 'color' : term} * ${material}.${term}`, type);
  }
  // A single float with a name such as `ambient` is a light level, and not a term of a material.
  if (type.rows === 1 && !/^k/.test(rest) && !/mat/.test(whole)) return undefined;
  const isOnlyAmbient =
    term === 'ambient' &&
    !/mat|^k/.test(whole) &&
    !uniforms.some(({ name }) => /^u?_?(kd|diffuse)/i.test(name));
  return asColor(isOnlyAmbient ? 'lights[0].ambient' : `${material}.${term}`, type);
}
