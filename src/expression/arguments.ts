import { applyTextEdits, type TextEdit } from '../glsl/rewrite';
import { ANGLE_PARAMETERS } from './angles';
import { builderCalls, callText, soleCall, type Call } from './calls';
import { constantValue, partOf } from './edit';
import { FUNCTIONS } from './evaluate';
import { parseExpressionText } from './parse';
import { numberText, retarget, type IsSlider, type Measure, type Rewrite } from './retarget';
import { isFault, type Fault, type Value } from './value';

// Reads and changes the numeric arguments of builders, for fields and gizmos.

export interface Argument {
  /** Indexes of the call among the expression's builders, and of the argument in that call. */
  call: number;
  index: number;
  /** The parameter's name in the builder's form. */
  name: string;
  measure: Measure;
  /** One number, or the components of a vector. */
  values: readonly number[];
}

export interface ArgumentChange {
  argument: Argument;
  component: number;
  to: number;
}

export type Evaluate = (text: string) => Value | Fault;

const RATIO_PARAMETERS: ReadonlySet<string> = new Set(['aspect', 'l', 'r', 'b', 't']);

function measureOf({ name }: Call, parameter: string): Measure {
  if (ANGLE_PARAMETERS.has(parameter)) return 'angle';
  return name === 'scale' || (name !== 'slerp' && RATIO_PARAMETERS.has(parameter)) ? 'ratio' : 'length';
}

/** Returns the arguments of one of an expression's builders. Returns none when they fit no form, or have no value. */
export function argumentsOf(text: string, call: number, evaluate: Evaluate): Argument[] {
  const found = builderCalls(text).at(call);
  if (!found) return [];
  const values = found.args.map((arg) => evaluate(arg.text));
  for (const form of FUNCTIONS.get(found.name)?.forms ?? []) {
    const parameters = form.split(', ').map((parameter) => parameter.split(' '));
    if (parameters.length !== values.length) continue;
    const args = parameters.flatMap((words, index): Argument[] => {
      const [type, name] = words.length > 1 ? words : ['float', words[0]];
      const value = values[index];
      if (isFault(value) || value.type.name !== type || value.type.columns > 1) return [];
      return [{ call, index, name, measure: measureOf(found, name), values: value.data }];
    });
    if (args.length === values.length) return args;
  }
  return [];
}

/** Returns the components of a vector constructor that ends the text, alone or after `operator`. */
function constructorComponents(text: string, size: number, operator: string): TextEdit[] | undefined {
  const parsed = parseExpressionText(text);
  const link = parsed.root.kind === 'chain' ? parsed.root.links.at(-1) : undefined;
  const last = link?.operator.text === operator ? link.operand : parsed.root;
  const isSpelled =
    last.kind === 'call' &&
    last.callee.kind === 'identifier' &&
    last.callee.name === `vec${size}` &&
    last.args.length === size;
  return isSpelled ? last.args.map((arg) => partOf(parsed, arg)) : undefined;
}

/** Rewrites a vector expression so that each component has a text of its own. The value stays the same. */
function splitIntoComponents(
  text: string,
  { values, measure }: Argument,
): { text: string; components: TextEdit[] } {
  const [operator, neutral] = measure === 'ratio' ? ['*', 1] : ['+', 0];
  const vector = (components: readonly (string | number)[]): string =>
    callText(`vec${values.length}`, components);
  const components = constructorComponents(text, values.length, operator);
  if (components) return { text, components };
  const isTight = soleCall(text) || parseExpressionText(text).root.kind === 'identifier';
  const spelled = constantValue(text)
    ? vector(values.map((x) => numberText(x)))
    : `${isTight ? text : `(${text})`} ${operator} ${vector(values.map(() => neutral))}`;
  return { text: spelled, components: constructorComponents(spelled, values.length, operator) ?? [] };
}

function changeComponent(
  text: string,
  change: ArgumentChange,
  evaluate: Evaluate,
  isSlider: IsSlider,
): Rewrite {
  const { argument, component, to } = change;
  const { measure, values } = argument;
  const whole = values[component];
  if (values.length === 1) return retarget(text, { from: whole, to, measure }, isSlider);
  const spelled = splitIntoComponents(text, argument);
  const part = spelled.components[component];
  const value = evaluate(part.text);
  const from = isFault(value) ? 0 : value.data[0];
  const valueChange = {
    from,
    to: measure === 'ratio' && whole !== 0 ? (from * to) / whole : from + to - whole,
    measure,
  };
  const rewrite = retarget(part.text, valueChange, isSlider);
  return { ...rewrite, text: applyTextEdits(spelled.text, [{ ...part, text: rewrite.text }]) };
}

/** Rewrites the arguments of an expression's builders. The rest of the text stays as typed. */
export function changeArguments(
  text: string,
  changes: readonly ArgumentChange[],
  evaluate: Evaluate,
  isSlider: IsSlider,
): Rewrite {
  const result: Rewrite = { text, sliders: new Map() };
  for (const change of changes) {
    const part = builderCalls(result.text)[change.argument.call].args[change.argument.index];
    const rewrite = changeComponent(part.text, change, evaluate, isSlider);
    result.text = applyTextEdits(result.text, [{ ...part, text: rewrite.text }]);
    // Where two arguments name one slider, the one that changes decides.
    const isChanged = change.to !== change.argument.values[change.component];
    for (const [name, value] of rewrite.sliders)
      if (isChanged || !result.sliders.has(name)) result.sliders.set(name, value);
  }
  return result;
}
