import type { Expression } from '../../../glsl/parse/syntax-tree';
import { allExpressions } from '../../../glsl/parse/walk';
import { replacement } from '../../../glsl/rewrite';
import { spanOf, textOf } from '../../../glsl/scope';
import { constantOf } from '../../../glsl/workload';
import { rewriteShader } from '../../../project/shader-edits';
import type { Draw } from '../../../scene/frame';
import { uniformsOf } from '../../../scene/uniform-columns';
import { quote } from '../../finding';
import type { PassInspector } from '../../pass-inspector';
import { findingAt } from './fields';
import type { Suspect } from './suspect';

export const W_RULE =
  'With w = 0 it is a direction: no translation moves it, and the divide by w sends it to infinity. A point has w = 1.';

/** Returns the expression that gives w, in an assignment to `.w` or in a `vec4` constructor. */
function wOf(node: Expression): Expression | undefined {
  if (node.kind === 'assignment')
    return node.operator === '=' && node.target.kind === 'member' && node.target.field.text === 'w'
      ? node.value
      : undefined;
  return node.kind === 'call' &&
    node.callee.kind === 'identifier' &&
    node.callee.name === 'vec4' &&
    node.args.length > 1
    ? node.args.at(-1)
    : undefined;
}

export function zeroWSuspects(inspector: PassInspector, draw: Draw, isOutOfView: boolean): Suspect[] {
  const {
    shaders: { vertex },
    uniforms,
  } = inspector.runnable(draw);
  // A skybox is meant to stay at infinity.
  if (!isOutOfView && uniforms.some(({ type }) => type.name === 'samplerCube')) return [];
  const positions = draw.attributes.flatMap(([name, source]) => (source === 'position' ? name : []));
  return allExpressions(vertex.statements).flatMap((node) => {
    const w = wOf(node);
    const values = new Map(uniformsOf(draw).map(([{ name }, numbers]) => [name, numbers]));
    const symbol =
      w?.kind === 'identifier' ? vertex.references.find(({ token }) => token === w.first)?.symbol : undefined;
    const start =
      symbol?.kind === 'variable'
        ? (values.get(symbol.name)?.[0] ?? constantOf(vertex, symbol.declarator.initializer))
        : undefined;
    const pair =
      w?.kind === 'call' &&
      textOf(vertex, w.callee) === 'vec2' &&
      w.args.every((arg) => constantOf(vertex, arg) === 0);
    const isPosition =
      isOutOfView || vertex.tokens.slice(node.first, node.last).some(({ text }) => positions.includes(text));
    if (!w || !isPosition || !(pair || (constantOf(vertex, w) ?? start) === 0)) return [];
    const edit = rewriteShader(draw.program ?? '', vertex, [
      replacement(spanOf(vertex, w), pair ? '0.0, 1.0' : '1.0'),
    ]);
    const message = `${quote(textOf(vertex, node))} gives the position w = 0. ${W_RULE}`;
    return {
      finding: findingAt(draw, { shader: vertex, span: spanOf(vertex, w) }, 'w-zero', message, [
        { title: 'Make w 1', edit },
      ]),
      confidence: 'likely',
    };
  });
}
