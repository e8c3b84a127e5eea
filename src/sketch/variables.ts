import { identifierFor } from '../codegen/language';
import { angleNames } from '../expression/angles';
import { FUNCTIONS } from '../expression/evaluate';
import { numericNamed } from '../glsl/types';
import { significant } from '../math/scalar';
import type { Dictionary } from '../project/dictionary';
import { namer } from '../project/names';
import type { Slider, Variable } from '../project/types';
import { LIGHT_LISTS } from '../scene/lighting';
import { SCENE_NAMES } from '../scene/names';
import { literal, named, SLIDER, type Quantity } from './quantity';

const RESERVED_NAMES: readonly string[] = [
  ...SCENE_NAMES.keys(),
  ...FUNCTIONS.keys(),
  ...LIGHT_LISTS.keys(),
  ...'PI TAU true false void world material backMaterial textureSize'.split(' '),
];

/** Declared numbers beyond this many stay constants. */
const MAX_SLIDERS = 64;

const GREEK: Readonly<Record<string, string>> = {
  α: 'alpha',
  β: 'beta',
  γ: 'gamma',
  θ: 'theta',
  φ: 'phi',
  ψ: 'psi',
  ω: 'omega',
};
export const spelledOut = (name: string): string =>
  name.replace(/[α-ω]/g, (letter) => GREEK[letter] ?? letter);

const namesIn = (text: string): string[] =>
  text.replace(/"[^"]*"/g, '').match(/(?<![\w.])[A-Za-z_]\w*/g) ?? [];

function sliderFor(value: number, isAngle: boolean): Slider {
  const reach = isAngle ? Math.max(Math.PI, Math.abs(value)) : significant(2 * Math.abs(value), 2) || 100;
  return { value, min: value > 0 && !isAngle ? 0 : -reach, max: reach };
}

interface Definition {
  text: string;
  /** Only for a slider: the sketch's name for it, and where it starts. */
  slider?: Slider & { source: string };
}

/** Turns the numbers that a sketch declares into project variables. Each assignment makes a new variable. */
export class SketchVariables {
  private readonly definitions = new Map<string, Definition>();
  private readonly freeName: (wanted: string) => string;
  private readonly pinned = new Set<string>();
  private sliders = 0;

  /** `fixed` holds the sketch's names that cannot be sliders, because their value decides what nodes there are. */
  constructor(
    taken: Iterable<string>,
    readonly fixed: Set<string>,
  ) {
    this.freeName = namer(new Set([...taken, ...RESERVED_NAMES]), '');
  }

  /** Adds a variable with any expression, and returns its name. */
  add(wanted: string, text: string, slider?: Definition['slider']): string {
    const word = identifierFor(spelledOut(wanted));
    const name = this.freeName(numericNamed(word) ? `${word}_` : word);
    this.definitions.set(name, { text, slider });
    return name;
  }

  /** A constant becomes a slider, and anything else an expression. */
  define(source: string, value: Quantity, range?: Omit<Slider, 'value'>): Quantity {
    const { text, now, needs, type } = value;
    if (needs) return { ...named(this.add(source, text), now, needs, type), depth: value.depth + 1 };
    if (type === 'bool' || this.fixed.has(source) || (!range && this.sliders >= MAX_SLIDERS))
      return this.fixed.has(source) && type === 'int' ? literal(now, type) : value;
    this.sliders++;
    return named(this.add(source, text, { source, value: now, ...range }), now, SLIDER, type);
  }

  /** Returns true if every variable that an expression names is defined by now. */
  knows(text: string): boolean {
    return namesIn(text).every((name) => this.definitions.has(name) || RESERVED_NAMES.includes(name));
  }

  /** Records that the sliders behind an expression have been read at their present value. */
  pin(text: string): void {
    const waiting = namesIn(text);
    for (const name of waiting) {
      const definition = this.definitions.get(name);
      if (!definition || this.pinned.has(name)) continue;
      this.pinned.add(name);
      if (definition.slider) this.fixed.add(definition.slider.source);
      else waiting.push(...namesIn(definition.text));
    }
  }

  /** Returns the variables that some expressions need. */
  neededBy(expressions: readonly string[]): Dictionary<Variable> {
    const needed = new Set(expressions.flatMap(namesIn));
    for (const name of needed)
      for (const other of namesIn(this.definitions.get(name)?.text ?? '')) needed.add(other);
    const angles = new Set([...new Set(expressions)].flatMap(angleNames));
    const variableOf = (name: string, { text, slider }: Definition): Variable => {
      if (!slider) return text;
      const { value, min, max } = slider;
      const isAngle = angles.has(name) || /\b(PI|TAU|radians)\b/.test(text);
      return min === undefined ? sliderFor(value, isAngle) : { value, min, max };
    };
    return Object.fromEntries(
      [...this.definitions].flatMap(([name, definition]) =>
        needed.has(name) ? [[name, variableOf(name, definition)]] : [],
      ),
    );
  }
}
