import { matchesTokens } from '../../glsl/analysis';
import { forEachElement } from '../../glsl/dialects/elements';
import type { Uniform } from '../../glsl/interface';
import type { NumericType } from '../../glsl/types';
import type { LightType } from '../../project/types';
import {
  asColor,
  floatType,
  flowPath,
  lastName,
  normalizedName,
  type InferenceContext,
} from './inference-context';
import { EYE, type MatrixGuesses } from './matrices';
import { directionIn, homogeneousIn, pointIn, spaceOf } from './spaces';
import { wordsOf } from './words';

type Property =
  | 'half'
  | 'falloff'
  | 'cone'
  | 'direction'
  | 'position'
  | 'ambient'
  | 'specular'
  | 'color'
  | 'constant'
  | 'linear'
  | 'quadratic'
  | 'cosine'
  | 'outer'
  | 'cutoff'
  | 'exponent'
  | 'power'
  | 'range';

const IS_LIGHT: RegExp = /(?<!high|f)light|^u?(spot|sun|lamp|directional(?=col|diff|spec))|^u?l[ads]$/;
/** Words that say which light is meant, and not which of its properties. */
const LIGHT_WORD: RegExp = /^(u|gl|point|directional|light(s|ing)?|sources?|sun|lamp|\d+)$/;
/** The same at the start of a name that has no capitals or underscores to split it at, such as `ulightspecular`. */
const JOINED_LIGHT_WORDS: RegExp = /^u?((point|directional|spot|dir)?light(source|ing)?|sun|lamp)|light$/;
const LIGHT_COUNT: RegExp =
  /^u?(((num(ber)?(of)?|n|nr)(point|dir|directional|spot)?lights?)|(point|dir|directional|spot)?lights?(count|num))$/;

/**
 * Light properties, by the name without its light words, and by the number of components. The first that
 * matches decides.
 */
const PROPERTIES: readonly (readonly [Property, RegExp, readonly number[]])[] = [
  ['half', /half/, [3, 4]],
  ['falloff', /falloff|atten/, [3]],
  ['cone', /^spot$/, [2]],
  ['ambient', /ambi|^l?a$/, [1, 3, 4]],
  ['specular', /spec|^l?s$/, [1, 3, 4]],
  ['direction', /dir|normal|vec/, [3, 4]],
  ['position', /pos|loc|coord|^$/, [3, 4]],
  ['color', /diff|colou?r|col$|intens|radiance|^l?d$|^l$/, [3, 4]],
  ['constant', /const|^kc$/, [1]],
  ['linear', /linear|^kl$/, [1]],
  ['quadratic', /quad|^kq$/, [1]],
  ['cosine', /cos/, [1]],
  ['outer', /outer/, [1]],
  ['cutoff', /cutoff|inner|limit|angle/, [1]],
  ['exponent', /exponent|concentration/, [1]],
  ['power', /power|intens|strength|diff/, [1]],
  ['range', /radius|range|distance/, [1]],
];

/** The light that a uniform refers to, and the property that it holds. */
interface LightUse {
  property: Property;
  kind: LightType | undefined;
  /** `index` is the light's index in an array of structs. `number` is the number in the uniform's name. */
  index: number | undefined;
  number: number | undefined;
}

function kindIn(name: string): LightType | undefined {
  if (/^gl/.test(name)) return undefined;
  // Processing's `lightSpot` holds the cone of a light of any kind.
  if (/spot(light|$)|^u?spot|flash/.test(name) && !/lightspot$/.test(name)) return 'spot';
  if (/point/.test(name)) return 'point';
  return /dir(ectional)?light|^u?directional|sun/.test(name) ? 'directional' : undefined;
}

/** Returns what a name says of a light's property: `spot` for `lightSpot`, and `direction` for `uSpotLightDirection`. */
function propertyWords(name: string): string {
  const words = wordsOf(name);
  const isKind = (word: string, i: number): boolean =>
    /^(spot|dir)$/.test(word) && /^light/.test(words[i + 1] ?? '');
  return words
    .filter((word, i) => !LIGHT_WORD.test(word) && !isKind(word, i))
    .map((word) => word.replace(JOINED_LIGHT_WORDS, ''))
    .join('');
}

function useOf(uniform: Uniform, hasLights: boolean): LightUse | undefined {
  const type = floatType(uniform);
  const whole = normalizedName(flowPath(uniform));
  // The limits of a spotlight's cone often have names without the word "light".
  const isLimit = hasLights && /^u?((inner|outer)?(limit|cutoff))$/.test(whole);
  const isLight =
    uniform.name.split('.').some((part) => IS_LIGHT.test(normalizedName(part))) &&
    !/product|lightmodel|matrix|material/.test(whole);
  if (!type || !(isLight || isLimit)) return undefined;
  const rest = propertyWords(lastName(uniform));
  const property = PROPERTIES.find(
    ([, pattern, sizes]) => pattern.test(rest) && sizes.includes(type.rows),
  )?.[0];
  const [index, number] = [/\[(\d+)]/, /\d+/]
    .map((pattern, i) => pattern.exec(i ? flowPath(uniform) : uniform.name))
    .map((match) => (match ? Number(match.at(-1)) : undefined));
  return (
    property && {
      property,
      kind: kindIn(normalizedName(flowPath(uniform).replace(/\.[^.]*$/, ''))),
      index,
      number,
    }
  );
}

/** The factor by which the light is brightened, at its default position, for a shader with inverse-square falloff. */
const INVERSE_SQUARE_POWER = 60;
const INVERSE_SQUARE: RegExp = /\/ \( (\w*[dD]ist\w*|d|r) \* \1 \)/;

export interface LightGuesses {
  /** The kinds of light that the shaders are written for. */
  kinds: LightType[];
  expression(uniform: Uniform): string | undefined;
}

/** Whether a direction uniform is meant to point at the light. Its use decides, or else its name. */
function pointsAtLight({ flow, dialect }: InferenceContext, uniform: Uniform): boolean {
  const isRayDirection = uniform.name.startsWith('gl_') || uniform.name === dialect.lightRayUniform;
  const comparison = flow.comparisons.find(
    ({ kind, a }) => kind === 'angle' && !a.attribute && a.uniform === flowPath(uniform),
  );
  return (
    !isRayDirection &&
    (comparison ? comparison.sign > 0 : /reverse|inv|tolight|vec/.test(normalizedName(uniform.name)))
  );
}

export function guessLights(context: InferenceContext, matrices: MatrixGuesses): LightGuesses {
  const { uniforms, vertex, fragment } = context;
  const hasLights = uniforms.some((uniform) => useOf(uniform, false));
  const uses = new Map(
    uniforms.flatMap((uniform) =>
      [useOf(uniform, hasLights)].flatMap((use) => (use ? [[uniform, use] as const] : [])),
    ),
  );
  const all = [...uses].filter(([{ used }]) => used).map(([, use]) => use);
  const has = (...properties: Property[]): boolean =>
    all.some(({ property }) => properties.includes(property));
  const named = [...new Set(all.flatMap(({ kind }) => kind ?? []))];
  const numbers = [...new Set([...uses.values()].flatMap(({ number }) => number ?? []))].sort(
    (a, b) => a - b,
  );
  const either = (pattern: RegExp): boolean =>
    hasLights && (matchesTokens(vertex, pattern) || matchesTokens(fragment, pattern));
  const needsPower = either(INVERSE_SQUARE) && !either(/[pP]ower = /);
  // The cone's limit is an angle if the shader calls `acos`, and otherwise a cosine.
  const angleForm = either(/\bacos \(/) ? (either(/\b(radians|degrees) \(/) ? 'degrees' : '') : 'cos';

  const valueOf = (
    uniform: Uniform,
    { property }: LightUse,
    light: string,
    type: NumericType,
  ): string | undefined => {
    const space = (): number => spaceOf(context, matrices, uniform);
    const direction = (vec3: string): string => (type.rows === 4 ? `vec4(${vec3}, 0)` : vec3);
    const angle = (which: string): string =>
      `${uniform.name.startsWith('gl_') ? 'degrees' : angleForm}(${light}.${which})`;
    const boosted = (color: string): string =>
      needsPower && !has('power') ? `${INVERSE_SQUARE_POWER} * ${color}` : color;
    switch (property) {
      case 'position':
        return type.rows === 4
          ? homogeneousIn(space(), `${light}.position`)
          : pointIn(space(), `${light}.point`);
      case 'direction':
        return direction(
          `${pointsAtLight(context, uniform) ? '-' : ''}${directionIn(space(), `${light}.direction`)}`,
        );
      case 'half':
        return direction(
          `normalize(normalize((${homogeneousIn(EYE, `${light}.position`)}).xyz) + vec3(0, 0, 1))`,
        );
      case 'color':
        return asColor(boosted(`${light}.color`), type);
      case 'ambient':
      case 'specular':
        return asColor(`${light}.${property}`, type);
      case 'falloff':
        return `${light}.falloff`;
      case 'constant':
      case 'linear':
      case 'quadratic':
        return `${light}.falloff.${{ constant: 'x', linear: 'y', quadratic: 'z' }[property]}`;
      case 'cone':
        return `vec2(max(0, cos(${light}.angle)), ${light}.exponent)`;
      case 'cosine':
        return `cos(${light}.angle)`;
      case 'outer':
        return angle('angle');
      case 'cutoff':
        return angle(has('outer') ? 'innerAngle' : 'angle');
      case 'exponent':
        return `${light}.exponent`;
      case 'power':
        return needsPower ? String(INVERSE_SQUARE_POWER * 0.75) : '1';
      case 'range':
        return `4 * length(${light}.point)`;
    }
  };

  const hasCone = has('outer', 'cutoff') && !uniforms.some(({ name }) => name.startsWith('gl_'));
  const implied = hasCone && has('direction') ? 'spot' : has('position', 'half') ? 'point' : 'directional';
  return {
    kinds: named.length > 1 ? named : all.length ? [named.at(0) ?? implied] : [],
    expression(uniform) {
      const [use, type] = [uses.get(uniform), floatType(uniform)];
      const name = normalizedName(lastName(uniform));
      if (/^u?int$/.test(uniform.type.name) && LIGHT_COUNT.test(name)) {
        const kind = named.length > 1 ? kindIn(name) : undefined;
        return kind ? `${kind}LightCount` : 'lightCount';
      }
      if (!use || !type) return undefined;
      const list = named.length > 1 && use.kind ? `${use.kind}Lights` : 'lights';
      const fixed = use.index ?? (use.number === undefined ? undefined : numbers.indexOf(use.number));
      return forEachElement(uniform, (element) =>
        valueOf(uniform, use, `${list}[${fixed ?? element ?? 0}]`, type),
      );
    },
  };
}
