import { cachedByText } from '../base/text-cache';
import type { Analysis } from '../glsl/analysis';
import { BUILT_IN_FUNCTIONS, RENAMED_FUNCTIONS, type Signature } from '../glsl/built-ins';
import { allExpressions } from '../glsl/parse/walk';
import { symbolAt } from '../glsl/scope';
import { builtInTypeNamed, isMatrix, typeName, type NumericType } from '../glsl/types';
import { tokenBefore } from '../glsl/visible-names';
import { FUNCTION_DESCRIPTIONS } from './descriptions';

export interface Overload {
  returns: string;
  name: string;
  /** Each parameter's type and name, such as `float x`. */
  parameters: string[];
  summary?: string;
}

export const overloadText = ({ returns, name, parameters }: Overload): string =>
  `${returns} ${name}(${parameters.join(', ')})`.trim();

const GENERIC: readonly (readonly [RegExp, string])[] = [
  [/^(float|vec\d)$/, 'genType'],
  [/^(int|ivec\d)$/, 'genIType'],
  [/^(uint|uvec\d)$/, 'genUType'],
  [/^(bool|bvec\d)$/, 'genBType'],
  [/^mat/, 'mat'],
];

/**
 * Returns a built-in's overloads. Those that differ only in size are merged, using the GLSL reference's
 * `genType` names.
 */
function builtInOverloads(name: string): Overload[] {
  const modern = RENAMED_FUNCTIONS.get(name) ?? name;
  const all = BUILT_IN_FUNCTIONS.get(modern) ?? [];
  const { parameters: names = [], summary } = FUNCTION_DESCRIPTIONS.get(modern) ?? {};
  const typesOf = ({ returns, parameters }: Signature): string[] => [returns, ...parameters].map(typeName);
  const sizesOf = new Map(
    all.map((signature) => [
      signature.pattern,
      all.filter(({ pattern }) => pattern === signature.pattern).map(typesOf),
    ]),
  );
  return [...sizesOf.values()].map((sizes) => {
    const [returns, ...parameters] = sizes[0].map((type, i) =>
      sizes.every((other) => other[i] === type)
        ? type
        : (GENERIC.find(([pattern]) => pattern.test(type))?.[1] ?? type),
    );
    return {
      returns,
      name,
      summary,
      parameters: parameters.map((type, i) => `${type} ${names[i] ?? ''}`.trim()),
    };
  });
}

/** Completion needs the overloads of every built-in with each key. */
const cachedBuiltInOverloads: (name: string) => readonly Overload[] = cachedByText(10_000, builtInOverloads);

function constructors(type: NumericType): Overload[] {
  const { name, base, rows, columns } = type;
  const forms = isMatrix(type)
    ? [
        Array.from({ length: columns }, (_, i) => `vec${rows} column${i}`),
        Array.from({ length: rows * columns }, (_, i) => `float m${i % rows}${Math.floor(i / rows)}`),
        ['float diagonal'],
      ]
    : [
        [...'xyzw'.slice(0, rows)].map((letter) => `${base} ${letter}`),
        ...(rows > 2
          ? [[`${name.slice(0, -1)}${rows - 1} ${'xyz'.slice(0, rows - 1)}`, `${base} ${'xyzw'[rows - 1]}`]]
          : []),
        ...(rows > 1 ? [[`${base} all`]] : []),
      ];
  const summary = isMatrix(type)
    ? 'The numbers go column by column, and not as they are written on paper.'
    : undefined;
  return forms.map((parameters) => ({ returns: '', name, parameters, summary }));
}

export function overloadsNamed(shader: Analysis, name: string): Overload[] {
  const { statements, tokens, references } = shader;
  const spell = (first: number, last: number): string =>
    tokens
      .slice(first, last + 1)
      .map(({ text }) => text)
      .join(' ')
      .replace(/ ?(\[) | (\])/g, '$1$2');
  const own = new Map(
    statements.flatMap((statement) => {
      if (statement.kind !== 'function' || statement.name.text !== name) return [];
      const parameters = statement.parameters.map(({ first, last }) => spell(first, last));
      return [
        [
          symbolAt(shader, statement.name.token),
          { returns: spell(statement.first, statement.name.token - 1), name, parameters },
        ] as const,
      ];
    }),
  );
  const type = references.find(({ symbol }) => symbol?.kind === 'struct' && symbol.name === name)?.symbol;
  const built = builtInTypeNamed(name);
  return [
    ...own.values(),
    ...cachedBuiltInOverloads(name),
    ...(built?.kind === 'numeric' ? constructors(built) : []),
    ...(type?.kind === 'struct'
      ? [
          {
            returns: '',
            name,
            parameters: type.type.fields.map((field) => `${typeName(field.type)} ${field.name}`),
          },
        ]
      : []),
  ];
}

export interface SignatureHelp {
  overloads: Overload[];
  /** Indexes of the likeliest overload, and of the argument that is being written. */
  overload: number;
  argument: number;
}

/** Returns signature help for the innermost call that is open at an offset. */
export function signatureAt(shader: Analysis, offset: number): SignatureHelp | undefined {
  const { tokens, types, statements } = shader;
  let argument = 0;
  for (let i = tokenBefore(shader, offset), open = 0; i > 0 && !';{}'.includes(tokens[i].text); i--) {
    const { text } = tokens[i];
    open += Number(')]'.includes(text)) - Number('(['.includes(text));
    if (!open && text === ',') argument++;
    if (open >= 0) continue;
    const overloads = text === '(' ? overloadsNamed(shader, tokens[i - 1].text) : [];
    const call = overloads.length
      ? allExpressions(statements).find(({ kind, first }) => kind === 'call' && first === i - 1)
      : undefined;
    const given =
      call?.kind === 'call' ? call.args.map((arg) => typeName(types.get(arg) ?? { kind: 'unknown' })) : [];
    const score = ({ parameters }: Overload): number =>
      (parameters.length > argument ? 100 : 0) +
      given.filter((type, at) => at < argument && parameters[at]?.split(' ').includes(type)).length;
    const scores = overloads.map(score);
    if (overloads.length) return { overloads, argument, overload: scores.indexOf(Math.max(...scores)) };
    [open, argument] = [0, 0];
  }
  return undefined;
}
