import { newGlobal } from '../glsl/add-code';
import type { Analysis } from '../glsl/analysis';
import { BUILT_IN_FUNCTIONS, BUILT_IN_VARIABLES } from '../glsl/built-ins';
import { CONTROL_WORDS, QUALIFIERS } from '../glsl/keywords';
import { allExpressions, statementsAround } from '../glsl/parse/walk';
import { lineStart, type TextEdit } from '../glsl/rewrite';
import { symbolAt } from '../glsl/scope';
import {
  builtInTypeNamed,
  isMatrix,
  numeric,
  NUMERIC_TYPE_NAMES,
  SAMPLER_TYPE_NAMES,
  typeName,
  UNKNOWN,
  type Type,
} from '../glsl/types';
import { builtInVariablesOf, tokenBefore, visibleAfter } from '../glsl/visible-names';
import { dialectOf } from '../project/programs';
import { offeredNames } from '../scene/guess/offered';
import { isInComment, type Text } from './caret';
import { VARIABLE_DESCRIPTIONS } from './descriptions';
import { overloadsNamed, overloadText } from './signatures';

export interface Completion {
  name: string;
  kind: 'variable' | 'field' | 'function' | 'type' | 'keyword' | 'constant';
  detail?: string;
  summary?: string;
  /** The edit that declares the name, if the name needs one. */
  declaration?: TextEdit;
}

function membersOf(type: Type, typed: string): Completion[] {
  if (type.kind === 'struct')
    return type.fields.map((field) => ({ name: field.name, kind: 'field', detail: typeName(field.type) }));
  if (type.kind === 'array') return [{ name: 'length()', kind: 'function', detail: 'int' }];
  if (type.kind !== 'numeric' || isMatrix(type) || type.rows === 1) return [];
  const swizzles = ['xyzw', 'rgba', 'stpq'].flatMap((all) => {
    const letters = [...all.slice(0, type.rows)];
    const continues = typed.length < 4 && [...typed].every((letter) => letters.includes(letter));
    return [
      ...(continues ? [typed, ...letters.map((letter) => typed + letter)] : []),
      ...letters.map((_, i) => all.slice(0, i + 1)),
    ];
  });
  return [...new Set(swizzles)]
    .filter(Boolean)
    .map((name) => ({ name, kind: 'field', detail: numeric(type.base, name.length).name }));
}

function functionNamed(shader: Analysis, name: string): Completion {
  const [overload] = overloadsNamed(shader, name);
  return { name, kind: 'function', detail: overload && overloadText(overload), summary: overload?.summary };
}

/** Returns the completions at an offset, with the names of the nearest scope first. */
export function completionsAt({ shader, project, program }: Text, offset: number): Completion[] {
  const { source, tokens, statements, types, isStrict, version = 100 } = shader;
  const line = source.slice(lineStart(source, offset), offset);
  const typed = /\w*$/.exec(line)?.[0] ?? '';
  if (isInComment(shader, offset) || /^\s*#/.test(line) || /(^|[^\w.])(\d[\w.]*|\.\d\w*)$/.test(line))
    return [];
  const before = tokenBefore(shader, offset - typed.length);
  const previous = tokens[before]?.text ?? '';
  if (previous === '.') {
    const member = allExpressions(statements).find(
      (node) => node.kind === 'member' && node.object.last === before - 1,
    );
    return membersOf((member?.kind === 'member' && types.get(member.object)) || UNKNOWN, typed);
  }
  // After a type comes a new name.
  if (
    builtInTypeNamed(previous) ||
    previous === 'void' ||
    previous === 'struct' ||
    symbolAt(shader, before)?.kind === 'struct'
  )
    return [];
  const own = visibleAfter(shader, before)
    .reverse()
    .flatMap((symbol): Completion | [] => {
      if (symbol.kind === 'function') return symbol.name === 'main' ? [] : functionNamed(shader, symbol.name);
      return symbol.kind === 'struct'
        ? { name: symbol.name, kind: 'type' }
        : { name: symbol.name, kind: 'variable', detail: typeName(symbol.type) };
    });
  const isInFunction = statementsAround(statements, before).at(0)?.kind === 'function';
  const offered = (isInFunction ? offeredNames(shader, dialectOf(project.programs[program])) : []).map(
    ({ name, kind, declaration }): Completion => ({
      name,
      kind: 'variable',
      detail: kind,
      summary: declaration ? `Adds “${declaration}”, which binds by itself.` : 'Its host supplies it.',
      declaration: declaration ? newGlobal(shader, declaration) : undefined,
    }),
  );
  const all: Completion[] = [
    ...own,
    ...builtInVariablesOf(shader).map((name): Completion => ({
      name,
      kind: 'variable',
      detail: typeName(BUILT_IN_VARIABLES.get(name) ?? UNKNOWN),
      summary: VARIABLE_DESCRIPTIONS.get(name),
    })),
    ...[...BUILT_IN_FUNCTIONS.keys(), ...(isStrict || version > 120 ? [] : ['texture2D', 'textureCube'])].map(
      (name) => functionNamed(shader, name),
    ),
    ...[...NUMERIC_TYPE_NAMES, ...SAMPLER_TYPE_NAMES].map((name): Completion => ({ name, kind: 'type' })),
    ...[...QUALIFIERS, ...CONTROL_WORDS, 'flat', 'layout'].map((name): Completion => ({
      name,
      kind: 'keyword',
    })),
    ...[...shader.macroNames]
      .filter((name) => !/^(GL_|__)/.test(name))
      .map((name): Completion => ({ name, kind: 'constant' })),
    ...offered,
  ];
  const seen = new Set<string>();
  return all.filter(({ name }) => !seen.has(name) && seen.add(name));
}
