import { MAX_SHADER_SIZE, OVER_SIZE_LIMIT } from '../glsl/diagnostic';
import type { Dictionary } from '../project/dictionary';
import { allNodes, stepExpression } from '../project/nodes';
import { failure, success, type Outcome } from '../project/outcome';
import { sceneFault } from '../project/scene-rules';
import type { Camera, Pass, Program, Project, SceneNode, Size, Variable } from '../project/types';
import { STOCK_CAMERAS } from '../scene/camera/stock';
import { withGuesses } from '../scene/guess/guesses';
import { NO_FILES, type GivenFiles } from './given-files';
import { cameraInView } from './in-view';
import { readStatements } from './lifecycle';
import { finishPainting } from './painter';
import { Parser } from './parse';
import type { Reading, Remark, Survey } from './reading';
import { finishSurfaces } from './surfaces';
import { OverLimit } from './syntax';
import { cleaned, tokensOf, type Token } from './tokens';
import type { Host } from './values';

interface SketchRemark extends Remark {
  /** The line's own text. */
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
  programs: Dictionary<Program>;
  /** A camera with the host's origin, so that the nodes need only the steps that the sketch wrote. */
  camera: Camera;
  /** A camera that shows the scene, if the host's would not. */
  framing: Camera | undefined;
  canvas: Size | undefined;
  background: number[];
  /** Its graphics buffers and filters. Undefined if it draws straight to the canvas. */
  passes: Pass[] | undefined;
  /** The files that it names, but that are not given. */
  lacking: string[];
  remarks: SketchRemark[];
}

export interface ReadOptions {
  /** Omitted: it is detected from the code. */
  host?: Host;
  /** See `Survey`. */
  keepsProgram?: boolean;
  files?: GivenFiles;
}

const P5_WORDS: ReadonlySet<string> = new Set(
  `function let const var createCanvas WEBGL createVector angleMode p5 push => === cylinder cone torus plane ellipsoid
  normalMaterial ambientMaterial specularMaterial emissiveMaterial orbitControl`.split(/\s+/),
);
const PROCESSING_WORDS: ReadonlySet<string> = new Set(
  'void float int double final boolean size P3D P2D pushMatrix PMatrix2D PMatrix3D PVector PShape'.split(' '),
);
/** What shows where a sketch draws no background: Processing's grey, and the page behind p5's canvas. */
const BACKGROUNDS = { processing: [0.8, 0.8, 0.8, 1], p5: [1, 1, 1, 1] };

/**
 * Detects the host by its typical words, and defaults to Processing. Both hosts have `push`, and Processing sketches
 * define shapes that p5 has, so those words only break a tie.
 */
function detectHost(tokens: readonly Token[]): Host {
  let p5Score = 0;
  for (const [i, { kind, text }] of tokens.entries()) {
    // p5 has functions named `float` and `int`, and `size` is a likely name for a variable.
    const isCall = tokens[i + 1]?.text === '(';
    if (kind === 'string') continue;
    if (P5_WORDS.has(text)) p5Score += /^(push|cylinder|cone|torus|plane)$/.test(text) ? 1e-6 : 1;
    else if (
      PROCESSING_WORDS.has(text) &&
      (text === 'size' ? isCall && tokens[i - 1]?.text !== '.' : !isCall || text.length > 6)
    )
      p5Score--;
  }
  return p5Score > 0 ? 'p5' : 'processing';
}

function surveyOf(tokens: readonly Token[]): Pick<Survey, 'isWhole' | 'applied'> {
  const isCall = (pattern: RegExp, i: number): boolean =>
    tokens[i + 1]?.text === '(' && pattern.test(tokens[i].text);
  const isArgument = (i: number): boolean =>
    /^[(,]$/.test(tokens[i - 1]?.text) && /^[),]$/.test(tokens[i + 1]?.text);
  return {
    isWhole: tokens.some(
      (_, i) =>
        isCall(/^(createCanvas|fullScreen)$/, i) || (isCall(/^size$/, i) && tokens[i + 2].text !== ')'),
    ),
    applied: new Set(
      tokens.flatMap(({ kind, text }, i) =>
        kind === 'word' && (isArgument(i) || tokens[i - 1]?.text === 'return') ? text : [],
      ),
    ),
  };
}

function sketchOf(reading: Reading, lines: readonly string[]): Outcome<Sketch> {
  const { project, host, tree } = reading;
  const passes = finishSurfaces(reading);
  finishPainting(reading);
  const fault = sceneFault(tree.roots);
  if (fault) return failure(fault);
  const nodes = allNodes(tree.roots).map(({ node }) => node);
  // Labelled axes go where the sketch asked for axes that it does not draw itself.
  for (const node of nodes) if (node.children?.some(({ mesh }) => mesh === 'axes')) node.axes = true;
  const camera = { ...STOCK_CAMERAS[reading.is3d ? host : 'pixels'].camera, ...reading.camera };
  const bindings = [...nodes, ...Object.values(reading.programs), ...(passes ?? [])].flatMap(
    ({ uniforms = {} }) => Object.values(uniforms),
  );
  const variables = reading.variables.neededBy([
    ...[{ camera }, ...(passes ?? [])].flatMap((pass) =>
      pass.camera ? [pass.camera.view, pass.camera.projection] : [],
    ),
    ...nodes.flatMap(({ transform = [] }) => transform.map(stepExpression)),
    ...bindings.filter((binding) => typeof binding === 'string'),
  ]);
  const alone = { ...project, variables, scene: tree.roots, camera, passes: undefined, exercise: undefined };
  return success({
    host,
    nodes: tree.roots,
    variables,
    programs: withGuesses({ ...alone, programs: reading.programs }).programs,
    camera,
    framing: passes ? undefined : cameraInView(alone, reading),
    passes,
    lacking: [...reading.lacking],
    canvas: reading.size,
    background: reading.background ?? [...BACKGROUNDS[host]],
    remarks: [...reading.remarks.values()]
      .map((remark) => ({ ...remark, text: lines[remark.line - 1].trim() }))
      .sort((a, b) => a.line - b.line),
  });
}

/** Parses Processing or p5 code: a whole sketch, or the part of one that a slide shows. */
export function readSketch(
  source: string,
  project: Project,
  { host, keepsProgram = false, files = NO_FILES }: ReadOptions = {},
): Outcome<Sketch> {
  if (source.length > MAX_SHADER_SIZE) return failure(`This code is ${OVER_SIZE_LIMIT}.`);
  const text = cleaned(source);
  const { tokens, comments } = tokensOf(text);
  const parser = new Parser(tokens);
  const survey = {
    ...surveyOf(tokens),
    host: host ?? detectHost(tokens),
    comments,
    assigned: parser.assigned,
    keepsProgram,
    files,
  };
  try {
    return sketchOf(readStatements(parser.sketch(), project, survey), text.split('\n'));
  } catch (error) {
    if (error instanceof OverLimit) return failure(error.message);
    throw error;
  }
}
