import { identifierFor } from '../codegen/language';
import { angleNames } from '../expression/angles';
import { evaluateExpression, FUNCTIONS } from '../expression/evaluate';
import { parseExpressionText } from '../expression/parse';
import { NO_SCENE, type Scope } from '../expression/scope';
import { FLOAT, hasType, isFault, scalar } from '../expression/value';
import { numericNamed } from '../glsl/types';
import { significant } from '../math/scalar';
import type { Dictionary } from '../project/dictionary';
import { namer } from '../project/names';
import type { Slider, Variable } from '../project/types';
import { SCENE_NAMES } from '../scene/names';
import { atom, type Quantity } from './quantity';

const RESERVED_NAMES: readonly string[] = [
  ...SCENE_NAMES.keys(),
  ...FUNCTIONS.keys(),
  'PI',
  'TAU',
  'true',
  'false',
  'void',
  'world',
];

const namesIn = (text: string): string[] =>
  parseExpressionText(text).tokens.flatMap(({ kind, text: word }) => (kind === 'identifier' ? word : []));

function sliderFor(value: number, isAngle: boolean): Slider {
  const reach = isAngle ? Math.max(Math.PI, Math.abs(value)) : significant(2 * Math.abs(value), 2) || 100;
  return { value, min: value > 0 && !isAngle ? 0 : -reach, max: reach };
}

/**
 * Turns the numbers that a sketch declares into project variables. Each assignment in the sketch makes a new variable.
 */
export class SketchVariables {
  private readonly texts = new Map<string, string>();
  /** The values of the variables that do not change from frame to frame. */
  private readonly values = new Map<string, number>();
  private readonly freeName: (wanted: string) => string;
  private readonly scope: Scope = {
    ...NO_SCENE,
    lookup: (name) => {
      const value = this.values.get(name);
      return value === undefined ? undefined : scalar(value);
    },
  };

  constructor(taken: Iterable<string>) {
    this.freeName = namer(new Set([...taken, ...RESERVED_NAMES]), '');
  }

  define(wanted: string, quantity: Quantity): Quantity {
    const word = identifierFor(wanted);
    const name = this.freeName(numericNamed(word) ? `${word}_` : word);
    const value = this.constant(quantity);
    this.texts.set(name, quantity.text);
    if (value !== undefined) this.values.set(name, value);
    return atom(name, quantity.isInt);
  }

  constant({ text }: Quantity): number | undefined {
    const value = evaluateExpression(text, this.scope);
    return !isFault(value) && hasType(value, FLOAT) ? value.data[0] : undefined;
  }

  /**
   * Returns the variables that some expressions need. A variable that depends on neither another variable nor time
   * becomes a slider.
   */
  neededBy(expressions: readonly string[]): Dictionary<Variable> {
    const needed = new Set(expressions.flatMap(namesIn));
    for (const name of needed) for (const other of namesIn(this.texts.get(name) ?? '')) needed.add(other);
    const angles = new Set(expressions.flatMap(angleNames));
    const entries = [...this.texts].flatMap(([name, text]): [string, Variable][] => {
      const value = this.values.get(name);
      const isSlider = value !== undefined && !namesIn(text).some((other) => this.texts.has(other));
      return needed.has(name)
        ? [[name, isSlider ? sliderFor(value, angles.has(name) || /\b(PI|TAU|radians)\b/.test(text)) : text]]
        : [];
    });
    return Object.fromEntries(entries);
  }
}
