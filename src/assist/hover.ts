import { BUILT_IN_VARIABLES, RENAMED_VARIABLES } from '../glsl/built-ins';
import type { VariableSymbol } from '../glsl/check/symbols';
import type { Span } from '../glsl/diagnostic';
import { interfaceOf } from '../glsl/interface';
import { allExpressions, rootOf } from '../glsl/parse/walk';
import { referenceAt, symbolAt, textOf } from '../glsl/scope';
import { sizeOf, typeName } from '../glsl/types';
import { describeMatrix } from '../math/matrix-description';
import { writtenMeshOf } from '../project/attribute-edits';
import { entry } from '../project/dictionary';
import { allNodes } from '../project/nodes';
import { attributeSource, findBinding } from '../scene/bindings';
import type { Evaluator } from '../scene/evaluator';
import { contextOf, drawnBy, shownContext } from '../scene/program-use';
import { uniformNumbers } from '../scene/uniform-values';
import { isProjection, spaceStory, type SpaceStory } from '../spaces/labels';
import { nameAt, type Text } from './caret';
import { VARIABLE_DESCRIPTIONS } from './descriptions';
import { overloadsNamed, overloadText } from './signatures';
import { valueOfName } from './space-labels';
import { valuesText } from './value-text';

export interface Hover {
  span: Span;
  /** The declaration or signature, in GLSL. */
  code: string;
  summary?: string;
  /** A uniform's current value, laid out in lines. */
  value?: string;
  /** The numbers of a uniform that is one square matrix, and what they do. */
  matrix?: readonly number[];
  description?: string;
  space?: SpaceStory;
}

/** What is needed to show the values of uniforms: the current evaluator, and the selected node. */
export interface LiveScene {
  evaluator: Evaluator;
  selection: string | undefined;
}

const MAX_SHOWN = 8;

/** Returns the current value of the uniform at a path, or of each of its members. */
function liveValue(
  { shader, project, program: name }: Text,
  path: string,
  { evaluator: current, selection }: LiveScene,
): Pick<Hover, 'summary' | 'value' | 'matrix'> {
  const { index } = current.view;
  const drawn = drawnBy(project, name);
  const context = shownContext(drawn, index, selection) ?? contextOf(project, name, index);
  const evaluator = current.inPass(context.pass.index);
  const uniforms = interfaceOf(shader, shader).uniforms.filter((uniform) =>
    `${uniform.name.replace(/\[\d+]/g, '')}.`.startsWith(`${path}.`),
  );
  const isAlone = uniforms.length === 1 && uniforms[0].length === undefined;
  const lines = uniforms.slice(0, MAX_SHOWN).flatMap((uniform) => {
    const { type, length = 1 } = uniform;
    if (type.kind !== 'numeric') return [];
    const numbers = uniformNumbers(evaluator, context, uniform);
    return Array.from({ length: Math.min(length, MAX_SHOWN) }, (_, i) => {
      const text = valuesText(
        numbers.slice(i * sizeOf(type), (i + 1) * sizeOf(type)),
        type,
        isAlone ? '\n' : '; ',
      );
      return isAlone ? text : `${uniform.name}${uniform.length ? `[${i}]` : ''} = ${text}`;
    });
  });
  const binding = uniforms.length === 1 ? (findBinding(context, uniforms[0], 0)?.binding ?? null) : undefined;
  const source =
    binding === null
      ? 'Nothing supplies it.'
      : typeof binding === 'string'
        ? `Bound to ${binding.slice(0, 200)}.`
        : typeof binding === 'object' && 'texture' in binding
          ? `Reads the texture “${binding.texture}”.`
          : '';
  const only = isAlone ? uniforms[0].type : undefined;
  const isSquare = only?.kind === 'numeric' && only.columns > 1 && only.columns === only.rows;
  return {
    matrix: isSquare ? uniformNumbers(evaluator, context, uniforms[0]) : undefined,
    summary:
      `${source}${drawn.length > 1 && context.instance ? ` For “${context.instance.address}”:` : ''}`.trim(),
    value: lines.join('\n'),
  };
}

function ofVariable(text: Text, symbol: VariableSymbol, live: LiveScene): Omit<Hover, 'span'> {
  const { shader, project, program } = text;
  const { name, type, storage, declaration, declarator } = symbol;
  const qualifiers = declaration.qualifiers
    .flatMap((qualifier) => (qualifier.text === 'layout' ? [] : `${qualifier.text} `))
    .join('');
  const start =
    storage === 'const' && declarator.initializer
      ? ` = ${textOf(shader, declarator.initializer).slice(0, 120)}`
      : '';
  const code = `${qualifiers}${typeName(type)} ${name}${start}`;
  if (storage === 'uniform') return { code, ...liveValue(text, name, live) };
  if (storage !== 'input') return { code };
  const source = attributeSource(project.programs[program], name);
  const owner = allNodes(project.scene).find(
    ({ node }) =>
      (entry(node.attributes, name) ?? entry(writtenMeshOf(node)?.attributes, name)) !== undefined,
  )?.node;
  const fed = owner
    ? `“${owner.name}” has its own data for it.`
    : source
      ? `The ${source} of each vertex.`
      : 'Nothing feeds it.';
  return {
    code,
    summary: shader.stage === 'vertex' ? fed : 'From the vertex shader, blended across each triangle.',
  };
}

function ofName(text: Text, token: number, live: LiveScene): Hover | undefined {
  const { shader } = text;
  const span = shader.tokens[token];
  const { symbol, role } = referenceAt(shader, token) ?? {};
  if (symbol?.kind === 'variable') return { span, ...ofVariable(text, symbol, live) };
  if (symbol?.kind === 'struct')
    return {
      span,
      code: `struct ${symbol.name} { ${symbol.type.fields.map(({ type, name }) => `${typeName(type)} ${name};`).join(' ')} }`,
    };
  if (symbol ?? role === 'call') {
    const overloads = overloadsNamed(shader, span.text);
    return overloads.length
      ? {
          span,
          code: overloads.slice(0, MAX_SHOWN).map(overloadText).join('\n'),
          summary: overloads[0].summary,
        }
      : undefined;
  }
  const modern = RENAMED_VARIABLES.get(span.text) ?? span.text;
  const builtIn = role && BUILT_IN_VARIABLES.get(modern);
  if (builtIn)
    return { span, code: `${typeName(builtIn)} ${span.text}`, summary: VARIABLE_DESCRIPTIONS.get(modern) };
  const member = allExpressions(shader.statements).find(
    (node) => node.kind === 'member' && node.field.token === token,
  );
  const type = member && shader.types.get(member);
  if (!member || !type || type.kind === 'unknown') return undefined;
  const root = symbolAt(shader, rootOf(member).first);
  const written = textOf(shader, member);
  const isUniform = root?.kind === 'variable' && root.storage === 'uniform';
  return {
    span,
    code: `${typeName(type)} ${written.slice(-80)}`,
    ...(isUniform && liveValue(text, written.replace(/\s|\[.*?]/g, ''), live)),
  };
}

export function hoverAt(text: Text, offset: number, live: LiveScene): Hover | undefined {
  const token = nameAt(text.shader, offset);
  const hover = token < 0 ? undefined : ofName(text, token, live);
  if (!hover || text.project.exercise?.withhold) return hover;
  const value = valueOfName(text, token, { pass: live.evaluator.view.index, selection: live.selection });
  const description = hover.matrix && describeMatrix(hover.matrix, isProjection(value));
  return { ...hover, space: spaceStory(value), description };
}
