import type { Analysis } from '../../../glsl/analysis';
import { BUILT_IN_FUNCTIONS, RENAMED_FUNCTIONS, type Signature } from '../../../glsl/built-ins';
import { allExpressions } from '../../../glsl/parse/walk';
import { spanOf, textOf } from '../../../glsl/scope';
import { typeName, UNKNOWN, type Type } from '../../../glsl/types';
import { quote, shaderFinding, type Finding } from '../../finding';
import type { CompilerCheck, ShaderContext } from '../check';
import type { CompileError } from '../log';

const MAX_FORMS = 4;

interface Form {
  parameters: Type[];
  text: string;
}

const matches = ({ parameters }: Pick<Signature, 'parameters'>, given: readonly Type[]): number =>
  parameters.reduce(
    (sum, type, i) => sum + (typeName(type) === typeName(given.at(i) ?? UNKNOWN) ? 1 + 0.5 ** (i + 1) : 0),
    parameters.length === given.length ? 1 : 0,
  );

function ownForms(shader: Analysis, name: string): Form[] {
  return shader.references.flatMap(({ symbol, role, token }) => {
    if (role !== 'declaration' || symbol?.kind !== 'function' || symbol.name !== name) return [];
    const declaration = shader.statements.find(
      (each) => each.kind === 'function' && each.name.token === token,
    );
    const written = declaration?.kind === 'function' ? declaration.parameters : [];
    const parameters = symbol.parameters.map((type, i) =>
      [typeName(type), ...(written.at(i)?.declarators.map((each) => each.name.text) ?? [])].join(' '),
    );
    return { parameters: symbol.parameters, text: `${name}(${parameters.join(', ')})` };
  });
}

function builtInForms(name: string, given: readonly Type[]): Form[] {
  const overloads = BUILT_IN_FUNCTIONS.get(RENAMED_FUNCTIONS.get(name) ?? name) ?? [];
  // An older name, such as textureCube, is for one kind of sampler.
  const shape = /^texture(2D|3D|Cube)/.exec(name)?.[1];
  // Of the overloads that differ only in size, the nearest stands for all.
  return overloads
    .filter(({ parameters }) => !shape || typeName(parameters[0]) === `sampler${shape}`)
    .toSorted((a, b) => matches(b, given) - matches(a, given))
    .filter(({ pattern }, i, all) => all.findIndex((other) => other.pattern === pattern) === i)
    .map(({ parameters }) => ({ parameters, text: `${name}(${parameters.map(typeName).join(', ')})` }));
}

const either = (items: Iterable<string>): string =>
  new Intl.ListFormat('en', { type: 'disjunction' }).format(new Set(items));

function wrongArguments(
  { shader }: ShaderContext,
  { quoted: name, token }: CompileError,
): Finding | undefined {
  const call = allExpressions(shader.statements).find(
    ({ kind, first }) => kind === 'call' && first === token,
  );
  if (call?.kind !== 'call') return undefined;
  const given = call.args.map((arg) => shader.types.get(arg) ?? UNKNOWN);
  const forms = [...ownForms(shader, name), ...builtInForms(name, given)].sort(
    (a, b) => matches(b, given) - matches(a, given),
  );
  if (!forms.length) return undefined;
  const fitting = forms.filter(({ parameters }) => parameters.length === given.length);
  const isKnown = given.every(({ kind }) => kind !== 'unknown');
  const odd = fitting.at(0)?.parameters.findIndex((type, i) => typeName(type) !== typeName(given[i])) ?? -1;
  if (fitting.length && (!isKnown || odd < 0)) return undefined;
  const counts = forms.map(({ parameters }) => String(parameters.length)).sort();
  const types = isKnown && given.length ? ` (${given.map(typeName).join(', ')})` : '';
  const fault = fitting.length
    ? `“${name}” is given${types}, and ${quote(textOf(shader, call.args[odd]))} does not fit`
    : `“${name}” is given ${given.length} argument${given.length === 1 ? '' : 's'}${types}, but it takes ${either(counts)}`;
  // A prototype and its definition are one form.
  const distinct = new Map(forms.map(({ parameters, text }) => [parameters.map(typeName).join(), text]));
  const message = `${fault}. Call it as ${either([...distinct.values()].slice(0, MAX_FORMS))}.`;
  return shaderFinding(shader, 'wrong-arguments', message, spanOf(shader, call));
}

export default [
  {
    codes: ['wrong-arguments'],
    group: 'compile-error',
    when: /no matching overloaded/i,
    run: wrongArguments,
  },
] satisfies CompilerCheck[];
