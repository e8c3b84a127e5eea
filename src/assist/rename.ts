import type { Analysis } from '../glsl/analysis';
import { BUILT_IN_FUNCTIONS } from '../glsl/built-ins';
import type { UserSymbol } from '../glsl/check/symbols';
import { STAGES, type Span } from '../glsl/diagnostic';
import { isEntryPointName } from '../glsl/dialects/index';
import { CONTROL_WORDS, QUALIFIERS, RESERVED_IN_ES300 } from '../glsl/keywords';
import { lex } from '../glsl/lexer';
import { statementsAround } from '../glsl/parse/walk';
import { replacement, rewritten } from '../glsl/rewrite';
import { isTyped, symbolAt } from '../glsl/scope';
import { isSupplied } from '../glsl/sources';
import { builtInTypeNamed } from '../glsl/types';
import type { Edit } from '../project/edits';
import { failure, success, type Outcome } from '../project/outcome';
import { analyzeProgram } from '../project/programs';
import { adoptShader } from '../project/shader-edits';
import { renameBindings } from '../scene/rename-bindings';
import { nameAt, type Text } from './caret';
import { declarationOf, fieldsIn } from './definition';

/** The thing to rename, with every place where its name appears. */
interface RenameTarget {
  name: string;
  span: Span;
  /** The name's tokens in each shader that has it. */
  places: Map<Analysis, number[]>;
  reach: 'local' | 'global' | 'field';
  /** Whether the name can appear in the keys of bindings. */
  isBound: boolean;
}

const isSameThing = (a: UserSymbol, b: UserSymbol | undefined): boolean =>
  b?.name === a.name &&
  (a.kind === 'variable' && b.kind === 'variable'
    ? (a.storage === 'uniform' && b.storage === 'uniform') ||
      [a.storage, b.storage].sort().join() === 'input,output'
    : a.kind === 'struct' && b.kind === 'struct');

export function renameTargetAt({ shader, project, program }: Text, offset: number): Outcome<RenameTarget> {
  const token = nameAt(shader, offset);
  const [symbol, member] = [symbolAt(shader, token), fieldsIn(shader).get(token)];
  const declared = shader.tokens[symbol ? declarationOf(shader, symbol) : (member?.field.token ?? -1)] as
    Span | undefined;
  if (!declared || isSupplied(declared) || symbol?.name === 'main' || isEntryPointName(symbol?.name ?? ''))
    return failure('Only a name that you declared can be renamed.');
  const span = shader.tokens[token];
  const other = analyzeProgram(project.programs[program], project.includes)[
    shader.stage === 'vertex' ? 'fragment' : 'vertex'
  ];
  const file = shader.files.findLast(({ base }) => base <= declared.start)?.name;
  const isGlobal = symbol !== undefined && (symbol.kind !== 'variable' || shader.globals.includes(symbol));
  const isAttribute =
    symbol?.kind === 'variable' && symbol.storage === (shader.stage === 'vertex' ? 'input' : 'output');
  // A name that an included file declares is the same thing in every shader that includes the file.
  const isShared = (candidate: UserSymbol | undefined): boolean =>
    isGlobal &&
    (isSameThing(symbol, candidate)
      ? !isAttribute
      : candidate?.name === symbol.name &&
        file !== undefined &&
        other.files.some(({ name }) => name === file)) &&
    (candidate?.kind !== 'variable' || other.globals.includes(candidate));
  const tokensIn = (each: Analysis): number[] =>
    member && !symbol
      ? [...fieldsIn(each)].flatMap(([at, { owner, field }]) =>
          owner.name === member.owner.name && field.name === span.text ? at : [],
        )
      : each.references.flatMap((reference) =>
          (each === shader ? reference.symbol === symbol : isShared(reference.symbol)) ? reference.token : [],
        );
  const places = new Map(
    [shader, other].map((each) => [each, tokensIn(each)] as const).filter(([, found]) => found.length),
  );
  const isBound = symbol
    ? symbol.kind === 'variable' &&
      (symbol.storage === 'uniform' || (isAttribute && shader.stage === 'vertex'))
    : true;
  return success({
    name: span.text,
    span,
    places,
    reach: symbol ? (isGlobal ? 'global' : 'local') : 'field',
    isBound,
  });
}

function faultOf({ places, reach }: RenameTarget, to: string): string | undefined {
  if (!/^[A-Za-z_]\w*$/.test(to)) return 'A name has only letters, digits and _, and starts with no digit.';
  const isReserved =
    [CONTROL_WORDS, QUALIFIERS, RESERVED_IN_ES300].some((words) => words.has(to)) ||
    builtInTypeNamed(to) ||
    /^(gl_|_cs_)|__/.test(to);
  if (isReserved || (reach === 'global' && BUILT_IN_FUNCTIONS.has(to)))
    return `“${to}” is a word of GLSL’s own.`;
  for (const [shader, [first]] of places) {
    const scope =
      reach === 'local' ? statementsAround(shader.statements, first)[0] : { first: 0, last: Infinity };
    const isTaken =
      reach === 'field'
        ? fieldsIn(shader)
            .get(first)
            ?.owner.fields.some(({ name }) => name === to)
        : shader.references.some(
            ({ token }) => scope.first <= token && token <= scope.last && shader.tokens[token].text === to,
          );
    if (isTaken || shader.macroNames.has(to))
      return `“${to}” is already in use in the ${shader.stage} shader.`;
  }
  return undefined;
}

/**
 * Returns the name's uses in macros and in code that an `#if` leaves out. The front end cannot tell what
 * those refer to.
 */
function unseenUses(shader: Analysis, { name, reach }: RenameTarget, tokens: readonly number[]): Span[] {
  if (reach === 'local' && tokens.every((token) => isTyped(shader, token))) return [];
  const seen = new Set(shader.tokens.map(({ start }) => start));
  return shader.files.flatMap(({ text, base }) =>
    lex(text).tokens.flatMap(({ text: word, start, end }, i, all) =>
      word === name && !seen.has(base + start) && (all[i - 1]?.text === '.') === (reach === 'field')
        ? { start: base + start, end: base + end }
        : [],
    ),
  );
}

/**
 * Returns the edit that renames the name at an offset. The edit also renames the guesses, so do not guess
 * again after it.
 */
export function renamed(text: Text, offset: number, to: string): Outcome<Edit> {
  const { project, program } = text;
  const target = renameTargetAt(text, offset);
  if (!target.ok) return target;
  const fault = to === target.value.name ? undefined : faultOf(target.value, to);
  if (fault) return failure(fault);
  const { name, reach, places, isBound } = target.value;
  const own = analyzeProgram(project.programs[program], project.includes);
  if (!STAGES.some((stage) => own[stage].source === text.shader.source))
    return failure('Include this file in a shader first.');
  return success((draft) => {
    for (const [shader, tokens] of places) {
      const spans = [
        ...tokens.filter((token) => isTyped(shader, token)).map((token) => shader.tokens[token]),
        ...unseenUses(shader, target.value, tokens),
      ];
      const after = rewritten(shader, [
        ...new Map(spans.map((span) => [span.start, replacement(span, to)])).values(),
      ]);
      if (project.programs[program][shader.stage] === undefined)
        draft.programs[program].auto[shader.stage] = after.files[0].text;
      else adoptShader(program, shader, after)(draft);
    }
    if (isBound) renameBindings(project, program, { name, isField: reach === 'field' }, to)(draft);
  });
}
