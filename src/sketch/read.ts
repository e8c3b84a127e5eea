import { MAX_NESTING, MAX_SHADER_SIZE } from '../glsl/diagnostic';
import type { Dictionary } from '../project/dictionary';
import { namer } from '../project/names';
import { allNodes, nodeNames, stepExpression } from '../project/nodes';
import { failure, success, type Outcome } from '../project/outcome';
import { SCENE_TOO_DEEP, sceneFault } from '../project/scene-rules';
import type { Camera, Project, SceneNode, Size, Variable } from '../project/types';
import { STOCK_CAMERAS } from '../scene/camera/stock';
import { cleaned, statementsOf, type Statement } from './statements';
import { functionOf } from './syntax';
import { TreeBuilder } from './tree';
import type { Host } from './values';
import { SketchVariables } from './variables';
import { MAX_STATEMENTS, Walker, type Skip } from './walker';

export interface SkippedLine extends Skip {
  line: number;
  text: string;
}

/**
 * A Processing or p5 sketch as parts of a project. Its names do not clash with those of the project that it was read
 * for.
 */
export interface Sketch {
  host: Host;
  nodes: SceneNode[];
  variables: Dictionary<Variable>;
  /** A camera with the host's origin, so that the nodes need only the steps that the sketch wrote. */
  camera: Camera;
  canvas: Size | undefined;
  background: number[] | undefined;
  skipped: SkippedLine[];
}

const P5_WORDS: ReadonlySet<string> = new Set(
  'function let const var createCanvas WEBGL createVector angleMode p5 push'.split(' '),
);
const PROCESSING_WORDS: ReadonlySet<string> = new Set(
  'void float int double final size P3D P2D pushMatrix PMatrix2D PMatrix3D PVector'.split(' '),
);
const LIFECYCLE_FUNCTIONS: readonly string[] = ['settings', 'preload', 'setup', 'draw'];

const everyStatement = (statements: readonly Statement[]): Statement[] =>
  statements.flatMap((statement) => [statement, ...everyStatement(statement.block ?? [])]);

/**
 * Detects the host by its typical words, and defaults to Processing. Both hosts have `push`, so that word only breaks a
 * tie.
 */
function detectHost(statements: readonly Statement[]): Host {
  let p5Score = 0;
  for (const { tokens } of statements) {
    tokens.forEach(({ text }, i) => {
      // p5 has functions named `float` and `int`, and `size` is a likely name for a variable.
      const isCall = tokens[i + 1]?.text === '(';
      if (P5_WORDS.has(text)) p5Score += text === 'push' ? 1e-6 : 1;
      else if (PROCESSING_WORDS.has(text) && (text === 'size' ? isCall : !isCall || text.length > 6))
        p5Score--;
    });
  }
  return p5Score > 0 ? 'p5' : 'processing';
}

/** Unwraps p5's instance mode, which puts the whole sketch into one function. */
function unwrapped(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) => {
    const isWrapper = statement.block?.some((inner) =>
      LIFECYCLE_FUNCTIONS.includes(functionOf(inner)?.name ?? ''),
    );
    return isWrapper ? (statement.block ?? []) : statement;
  });
}

function appliedMatrices(statements: readonly Statement[]): Set<string> {
  const takesMatrix = /^(applyMatrix|setMatrix|apply|set)$/;
  return new Set(
    statements.flatMap(({ tokens }) =>
      tokens.flatMap(({ text }, i) => (takesMatrix.test(text) ? (tokens[i + 2]?.text ?? []) : [])),
    ),
  );
}

function walkSketch(walker: Walker, statements: readonly Statement[]): void {
  const { tree } = walker.state;
  walker.walk(unwrapped(statements));
  const lifecycle = LIFECYCLE_FUNCTIONS.flatMap((name) => walker.functions.get(name) ?? []);
  // A lone function that draws something is read as if it were `draw`.
  const lone = lifecycle.length || tree.roots.length ? [] : [...walker.functions.values()];
  const calledSomewhere = new Set(
    lone.flatMap(({ body }) => everyStatement(body).map(({ tokens }) => tokens.at(0)?.text)),
  );
  for (const definition of [
    ...lifecycle,
    ...lone.filter(({ name }) => name !== 'axes' && !calledSomewhere.has(name)),
  ]) {
    tree.reset();
    if (definition.name === 'draw') walker.accumulate(definition);
    walker.enter(definition, []);
  }
  for (const { name, statement } of walker.functions.values())
    if (name !== 'axes' && !walker.calledNames.has(name))
      walker.skipped.set(statement, { reason: `No line that is read calls “${name}”.`, isStyle: false });
}

/**
 * Parses straight-line Processing or p5 code, bare or in `draw()`. If `host` is omitted, it is detected from the code.
 */
export function readSketch(source: string, project: Project, host?: Host): Outcome<Sketch> {
  if (source.length > MAX_SHADER_SIZE)
    return failure(`This code is larger than the limit of ${MAX_SHADER_SIZE / 2 ** 20} MB.`);
  const text = cleaned(source);
  const statements = statementsOf(text);
  if (!statements) return failure(`This code is nested more than ${MAX_NESTING} deep, which is the limit.`);
  const all = everyStatement(statements);
  const variables = new SketchVariables(Object.keys(project.variables));
  const walker = new Walker(
    host ?? detectHost(all),
    new TreeBuilder(namer(nodeNames(project.scene))),
    variables,
    appliedMatrices(all),
  );
  walkSketch(walker, statements);
  if (walker.isExhausted)
    return failure(
      `With its functions written out, this code is longer than the limit of ${MAX_STATEMENTS.toLocaleString('en')} statements.`,
    );
  const { state } = walker;
  const fault = state.tree.isTooDeep ? SCENE_TOO_DEEP : sceneFault(state.tree.roots);
  if (fault) return failure(fault);
  const nodes = allNodes(state.tree.roots).map(({ node }) => node);
  // Labelled axes go where the sketch drew its own, and on a frame that would otherwise not be seen at all.
  for (const node of nodes)
    if (node.children ? node.children.some(({ mesh }) => mesh === 'axes') : !node.mesh) node.axes = true;
  const camera = { ...STOCK_CAMERAS[state.is3d ? state.host : 'pixels'].camera, ...state.camera };
  const lines = text.split('\n');
  return success({
    host: state.host,
    nodes: state.tree.roots,
    variables: variables.neededBy([
      camera.view,
      camera.projection,
      ...nodes.flatMap(({ transform = [] }) => transform.map(stepExpression)),
    ]),
    camera,
    canvas: state.size,
    background: state.background,
    skipped: [...walker.skipped]
      .map(([{ line }, skip]) => ({ ...skip, line, text: lines[line - 1].trim() }))
      .sort((a, b) => a.line - b.line),
  });
}
