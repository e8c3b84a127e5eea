import type { VariableSymbol } from '../glsl/check/symbols';
import { STAGES, type Span } from '../glsl/diagnostic';
import { allExpressions } from '../glsl/parse/walk';
import { isTyped, referenceAt } from '../glsl/scope';
import { analyzeProgram } from '../project/programs';
import type { Project } from '../project/types';
import { contextOf, drawnBy, shownContext } from '../scene/program-use';
import { spacesOf } from '../spaces/program-spaces';
import type { ShaderSpaces } from '../spaces/shader-interpreter';
import { labelOf, type SpaceLabel } from '../spaces/labels';
import type { Value } from '../spaces/value';
import { fileText, stageText, type Text } from './caret';

// What the editor shows of spaces: a label for each declaration, and the value of a name under the pointer.

/** The current pass and the selected node, which decide whose bindings count. */
export interface Viewpoint {
  pass: number;
  selection: string | undefined;
}

/** The label of one declared name. Its span counts from the start of the text that holds it. */
export interface Inlay extends SpaceLabel, Span {
  name: string;
  /** Its line declares other names too. */
  isAmongOthers: boolean;
}

/** Returns undefined in an exercise that withholds explanations. */
function spacesIn(
  { project, program, shader }: Text,
  { pass, selection }: Viewpoint,
): ShaderSpaces | undefined {
  if (project.exercise?.withhold) return undefined;
  const context =
    shownContext(drawnBy(project, program), pass, selection) ?? contextOf(project, program, pass);
  const shaders = { ...analyzeProgram(project.programs[program], project.includes), [shader.stage]: shader };
  return spacesOf(project, context, shaders)[shader.stage];
}

/** Returns what is known of the variable or the field whose name is a token. */
export function valueOfName(text: Text, token: number, viewpoint: Viewpoint): Value | undefined {
  const { shader } = text;
  const spaces = spacesIn(text, viewpoint);
  const { symbol, role } = referenceAt(shader, token) ?? {};
  if (role === 'declaration') return symbol?.kind === 'variable' ? spaces?.declared.get(symbol) : undefined;
  const node = allExpressions(shader.statements).find((each) =>
    each.kind === 'member' ? each.field.token === token : each.kind === 'identifier' && each.first === token,
  );
  return node && spaces?.values.get(node);
}

export function inlaysOf(text: Text, viewpoint: Viewpoint): Inlay[] {
  const { shader, base } = text;
  const spaces = spacesIn(text, viewpoint);
  const length = shader.files.find((file) => file.base === base)?.text.length ?? 0;
  const declared = shader.references.flatMap(
    ({ token, symbol, role }): (Span & { symbol: VariableSymbol })[] => {
      const { start, end } = shader.tokens[token];
      const isHere = start >= base && end <= base + length && isTyped(shader, token);
      return isHere && role === 'declaration' && symbol?.kind === 'variable' ? [{ start, end, symbol }] : [];
    },
  );
  const lines = declared.map(({ start }) => shader.source.lastIndexOf('\n', start));
  return declared.flatMap(({ start, end, symbol }, i) => {
    const label = labelOf(spaces?.declared.get(symbol));
    const isAmongOthers = lines[i] === lines[i - 1] || lines[i] === lines[i + 1];
    return label ? { ...label, name: symbol.name, start: start - base, end: end - base, isAmongOthers } : [];
  });
}

/** Both stages may include a file, and use different parts of it. A name on which they disagree has no label. */
export function inlaysOfFile(
  project: Project,
  preferred: string,
  file: string,
  viewpoint: Viewpoint,
): Inlay[] {
  const { program } = fileText(project, preferred, file);
  const byStart = new Map<number, Inlay | undefined>();
  for (const stage of STAGES) {
    const text = stageText(project, program, stage);
    const base = text.shader.files.find(({ name }) => name === file)?.base;
    for (const inlay of base === undefined ? [] : inlaysOf({ ...text, base }, viewpoint)) {
      const agrees = !byStart.has(inlay.start) || byStart.get(inlay.start)?.text === inlay.text;
      byStart.set(inlay.start, agrees ? inlay : undefined);
    }
  }
  return [...byStart.values()].flatMap((inlay) => inlay ?? []).sort((a, b) => a.start - b.start);
}
