import { allOperands, calleeName, ungrouped } from '../glsl/parse/walk';
import { ANGLE_PARAMETERS } from './angles';
import { BUILDERS } from './builders';
import { partOf } from './edit';
import { parseExpressionText } from './parse';

/** A place where a name is a whole argument of a builder, or of `radians`. */
export interface ArgumentUse {
  callee: string;
  parameter: string;
  isAngle: boolean;
  isNegated: boolean;
  /** The text of each argument of the call, by its parameter's name. */
  args: ReadonlyMap<string, string>;
}

const FORMS: ReadonlyMap<string, readonly string[]> = new Map([
  ...BUILDERS.map(({ name, forms }) => [name, forms] as const),
  ['radians', ['degrees']],
]);

export function argumentUses(text: string, name: string): ArgumentUse[] {
  if (!text.includes(name)) return [];
  const parsed = parseExpressionText(text);
  return allOperands([parsed.root]).flatMap((call) => {
    if (call.kind !== 'call') return [];
    const callee = calleeName(call);
    const parameters = FORMS.get(callee)
      ?.map((form) => form.split(', '))
      .find(({ length }) => length === call.args.length);
    if (!parameters || callee === 'rows') return [];
    return call.args.map(ungrouped).flatMap((arg, index) => {
      const isNegated = arg.kind === 'prefix' && arg.operator === '-';
      const operand = isNegated ? arg.operand : arg;
      if (operand.kind !== 'identifier' || operand.name !== name) return [];
      const args = new Map(call.args.map((other, i) => [parameters[i], partOf(parsed, other).text]));
      const parameter = parameters[index];
      return { callee, parameter, isAngle: ANGLE_PARAMETERS.has(parameter), isNegated, args };
    });
  });
}
