import type { Analysis } from '../../../glsl/analysis';
import type { Expression, TokenRange } from '../../../glsl/parse/syntax-tree';
import { wrapping, type TextEdit } from '../../../glsl/rewrite';
import { spanOf, textOf } from '../../../glsl/scope';
import { isSupplied } from '../../../glsl/sources';
import type { Site } from '../../../glsl/translate/instrument';
import { numeric } from '../../../glsl/types';
import { together, type Edit } from '../../../project/edits';
import { rewriteShader } from '../../../project/shader-edits';
import { asFloats, hasValue } from '../../../render/readback';
import { quote, type Finding, type Fix } from '../../finding';
import type { ProgramSubject } from '../check';
import { drawFinding } from '../draw-finding';
import { changeBetween, type Change } from '../evidence';
import type { DataFlow } from './data-flow';

// Measures expressions on the GPU, and tries changes to them.

/** One expression's components at each pixel. Undefined where it did not run, or is not finite. */
export type Samples = (number[] | undefined)[];

export const siteOf = (flow: DataFlow, node: Expression): Site => ({
  stage: flow.shaderOf(node).stage,
  type: numeric('float', flow.sizeOf(node)),
  value: node,
});

/** Returns the samples of each site. They take one compile in all. */
export async function measure({ inspector, draws }: ProgramSubject, sites: Site[]): Promise<Samples[]> {
  const all: Samples[] = [];
  for (const [index, { type }] of sites.entries()) {
    const words = await inspector.readInstrumented(draws, { slot: 4 * index }, sites);
    const floats = asFloats(words);
    all.push(
      Array.from({ length: words.length / 4 }, (_, pixel) => {
        const value = [...floats.subarray(4 * pixel, 4 * pixel + type.rows)];
        return hasValue(words, pixel) && value.every(Number.isFinite) ? value : undefined;
      }),
    );
  }
  return all;
}

export const shareOf = <T>(items: readonly T[], holds: (item: T) => boolean): number =>
  items.filter(holds).length / Math.max(items.length, 1);

export const quantile = (numbers: readonly number[], share: number): number =>
  numbers.toSorted((a, b) => a - b)[Math.floor(share * (numbers.length - 1))];

export const changeBy = ({ inspector }: ProgramSubject, edit: Edit): Promise<Change> =>
  changeBetween(inspector, inspector.afterEdit(edit));

/** Returns true when text can be put around some tokens: they are neither a host's, nor only a part of a macro. */
export function isEditable({ tokens }: Analysis, { first, last }: TokenRange): boolean {
  return (
    !isSupplied(tokens[first]) &&
    tokens[first - 1].start !== tokens[first].start &&
    tokens[last + 1].start !== tokens[last].start
  );
}

/** Returns the edits that put text around an expression, with brackets if operators would split it. */
export function around(flow: DataFlow, node: Expression, before: string, after: string): TextEdit[] {
  const isLoose = node.kind === 'chain' || node.kind === 'conditional' || node.kind === 'assignment';
  return wrapping(flow.shaderOf(node), node, isLoose ? `${before}(` : before, isLoose ? `)${after}` : after);
}

/** Returns the edit that changes some expressions, in either stage. */
export function editOf(
  { draw }: ProgramSubject,
  flow: DataFlow,
  nodes: readonly Expression[],
  change: (node: Expression, shader: Analysis) => TextEdit[],
): Edit {
  return together(
    ...[...new Set(nodes.map((node) => flow.shaderOf(node)))].map((shader) => {
      const edits = nodes.flatMap((node) => (flow.shaderOf(node) === shader ? [change(node, shader)] : []));
      // A macro may use one piece of text several times.
      const distinct = new Map(edits.map((parts) => [JSON.stringify(parts), parts]));
      return rewriteShader(draw.program ?? '', shader, [...distinct.values()].flat());
    }),
  );
}

export const codeOf = (flow: DataFlow, node: Expression): string => quote(textOf(flow.shaderOf(node), node));

export function findingOn(
  { draw }: ProgramSubject,
  flow: DataFlow,
  node: Expression,
  { code, message, fix, isHint }: { code: Finding['code']; message: string; fix: Fix; isHint?: boolean },
): Finding {
  const shader = flow.shaderOf(node);
  const finding = drawFinding(draw, code, message, [fix], shader, spanOf(shader, node));
  return isHint ? { ...finding, severity: 'hint' } : finding;
}
