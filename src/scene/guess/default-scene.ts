import { weakMemo } from '../../base/weak-memo';
import { callText } from '../../expression/calls';
import { matchesTokens, mentionsBuiltIn, type Analysis } from '../../glsl/analysis';
import type { Includes } from '../../glsl/preprocess/preprocessor';
import { typeName } from '../../glsl/types';
import { DEFAULT_CAMERA } from '../../project/defaults';
import { allNodes } from '../../project/nodes';
import { passesOf } from '../../project/passes';
import { analyzeProgram, dialectOf } from '../../project/programs';
import type {
  Camera,
  LightType,
  Program,
  Project,
  SceneNode,
  TypedMesh,
  WrittenMesh,
} from '../../project/types';
import { attributeSource } from '../bindings';
import { converted } from '../camera/conventions';
import { DEFAULT_LIGHT_PLACE } from '../lighting';
import { readsItsPlace, readsOnlyScreen } from './default-varyings';
import { inferenceContextOf, type InferenceContext } from './inference-context';
import { INDEXED_POINT_COUNT } from './inputs';
import { withInstances } from './instanced';
import { guessLights } from './lights';
import { CLIP, EYE, guessMatrices, type SpaceSpan } from './matrices';

// Chooses the scene and the camera that suit a program.

const SCREEN_NODE = 'Screen';

const capitalized = (word: string): string => word[0].toUpperCase() + word.slice(1);

/** The facts about a program that its scene and camera are chosen from. */
export interface SceneInferenceContext extends InferenceContext {
  program: Program;
  /**
   * The spaces that the matrices leading to `gl_Position` map between, taken together. Undefined when there
   * are none.
   */
  positionSpan: SpaceSpan | undefined;
  lights: LightType[];
}

export function sceneContextOf(program: Program, includes: Includes | undefined): SceneInferenceContext {
  const { vertex, fragment } = analyzeProgram(program, includes);
  const context = inferenceContextOf(vertex, fragment, dialectOf(program));
  const matrices = guessMatrices(context, program.uniforms);
  const spans = context.flow.position.factors.flatMap((path) => matrices.spans.get(path) ?? []);
  const positionSpan = spans.length
    ? {
        from: Math.min(...spans.map(({ from }) => from)),
        to: Math.max(...spans.map(({ to }) => to)),
      }
    : undefined;
  return { ...context, program, positionSpan, lights: guessLights(context, matrices).kinds };
}

function isLoneScreenShader(context: SceneInferenceContext): boolean {
  return (
    context.program.vertex === undefined &&
    context.program.fragment !== undefined &&
    readsOnlyScreen(context.fragment) &&
    !mentionsBuiltIn(context.fragment, 'gl_PointCoord')
  );
}

/**
 * Returns a node for a light at `place`. The last argument is the light's offset from the point that it is
 * aimed at.
 */
export function lightNode(
  type: LightType,
  name: string,
  place: readonly number[],
  [x, y, z]: readonly number[] = place,
): SceneNode {
  const degrees = (angle: number): string => `radians(${Math.round((1800 * angle) / Math.PI) / 10})`;
  const aim = [
    `rotateY(${degrees(Math.atan2(x, z))})`,
    `rotateX(${degrees(-Math.atan2(y, Math.hypot(x, z)))})`,
  ];
  return {
    name,
    light: { type },
    transform: [callText('translate', place), ...(type === 'point' ? [] : aim)],
  };
}

/**
 * Returns a mesh for a shader that computes its own positions. It has as many vertices as the array that the
 * shader indexes, or else is a set of points or one triangle.
 */
function attributelessMesh({ vertex }: SceneInferenceContext): WrittenMesh {
  const { references, tokens } = vertex;
  const lengths = references.flatMap(({ symbol, token }) =>
    symbol?.kind === 'variable' &&
    symbol.type.kind === 'array' &&
    /^gl_Vertex(ID|Index)$/.test(tokens[token + 2]?.text)
      ? (symbol.type.length ?? [])
      : [],
  );
  const isPoints = !lengths.length && mentionsBuiltIn(vertex, 'gl_PointSize');
  const count = Math.min(lengths.length ? Math.min(...lengths) : isPoints ? INDEXED_POINT_COUNT : 3, 3000);
  return {
    count,
    ...(count % 3 !== 0 && { mode: count > 3 && !isPoints ? 'triangle-strip' : 'points' }),
  };
}

/** Returns points spread evenly over a sphere, along a spiral. */
function pointCloud(): TypedMesh {
  const points = Array.from({ length: 61 }, (_, i) => {
    const y = 1 - (2 * i + 1) / 61;
    return [Math.cos(2.4 * i) * Math.sqrt(1 - y * y), y, Math.sin(2.4 * i) * Math.sqrt(1 - y * y)];
  });
  return { position: points.flat().map((x) => Math.round(600 * x) / 1000), mode: 'points' };
}

const PIXEL_SHAPE: TypedMesh = {
  position: [16, 16, 0, 320, 16, 0, 16, 240, 0, 320, 240, 0],
  mode: 'triangle-strip',
};

/**
 * Whether a vertex shader maps 0..1 to −1..1. Such a shader expects a rectangle from 0 to 1, like that of
 * p5's `rect()`.
 */
export const stretchesRect: (vertex: Analysis) => boolean = weakMemo((vertex: Analysis) =>
  matchesTokens(vertex, /\* 2(\.0*)? - 1(\.0*)?\b|2(\.0*)? \* \w+( \. \w+)? - 1(\.0*)?\b/),
);

function guessShape(context: SceneInferenceContext): SceneNode {
  const { vertex, fragment, program, attributes, flow, positionSpan, dialect } = context;
  // Undoing the camera pins the quad to the screen, whatever the camera is.
  if (isLoneScreenShader(context))
    return { name: SCREEN_NODE, transform: ['inverse(projection * view)'], mesh: 'quad' };
  const fed = (source: string): string | undefined =>
    attributes
      .filter(({ name, used }) => used && attributeSource(program, name) === source)
      .map(({ type }) => typeName(type))[0];
  if (
    !fed('position') &&
    ['gl_VertexID', 'gl_VertexIndex', 'gl_PointSize'].some((name) => mentionsBuiltIn(vertex, name))
  )
    return { name: 'Vertices', mesh: attributelessMesh(context) };
  if (mentionsBuiltIn(fragment, 'gl_PointCoord')) return { name: 'Points', mesh: pointCloud() };
  if (!positionSpan && [...flow.divisors.keys()].some((path) => /resolution/i.test(path)))
    return { name: 'Rectangle', mesh: PIXEL_SHAPE };
  const buildsOwnMatrix = matchesTokens(vertex, /= mat[34] \( [-\w.]+ ,/);
  if (!positionSpan && !buildsOwnMatrix) {
    if (stretchesRect(vertex) && !fed('normal')) return { name: SCREEN_NODE, mesh: 'rect' };
    if (readsItsPlace(fragment) && readsOnlyScreen(fragment)) return { name: SCREEN_NODE, mesh: 'quad' };
    const mesh = dialect.untransformedMesh;
    if (mesh && !fed('normal')) return { name: capitalized(mesh), mesh };
  }
  if (!fed('position') || fed('position') === 'vec2') return { name: 'Triangle', mesh: 'triangle' };
  // Lighting, matcaps and displacement all need normals that vary smoothly, and many vertices.
  const isDisplaced = [...flow.displacing].some((name) => attributeSource(program, name) !== 'color');
  return fed('normal') || isDisplaced ? { name: 'Sphere', mesh: 'sphere' } : { name: 'Cube', mesh: 'cube' };
}

const LIGHT_POSITIONS: readonly (readonly number[])[] = [DEFAULT_LIGHT_PLACE, [-5, 2, 3], [5, 1, 3]];

export function guessScene(context: SceneInferenceContext): SceneNode[] {
  const { lights, flow } = context;
  const name = (type: LightType): string => (lights.length > 1 ? `${capitalized(type)} light` : 'Light');
  // Some textbook shaders negate the vertex before they subtract it. That does no harm only if the light is far away.
  const isNegated = flow.comparisons.some(
    ({ kind, a, b }) => kind === 'difference' && a.uniform && b.sign < 0,
  );
  const place = (i: number): number[] => LIGHT_POSITIONS[i].map((x) => (isNegated ? 10 * x : x));
  const nodes = lights.map((type, i) => lightNode(type, name(type), place(i)));
  // Several lights at full strength would wash the picture out.
  if (nodes.length > 1) for (const node of nodes) node.light = { ...node.light, color: [0.6, 0.6, 0.6] };
  return [withInstances(context, guessShape(context)), ...nodes];
}

const NO_CAMERA: Camera = { ...DEFAULT_CAMERA, view: 'mat4(1)', projection: 'mat4(1)' };
/** The guessed sphere is seen from half the usual distance. */
export const CLOSE_CAMERA: Camera = {
  ...DEFAULT_CAMERA,
  view: 'lookAt(vec3(1, 0.75, 1.5), vec3(0), vec3(0, 1, 0))',
};
const ORTHOGRAPHIC = 'ortho(-aspect, aspect, -1, 1, -1, 1)';

/** Matches a mat4 constructor whose last number is 0, as in a perspective matrix. */
const OWN_PERSPECTIVE: RegExp = /mat4 \( [^;]* , 0(\.0*)?f?( \))+ ;/;

function cameraFor({ positionSpan, uniforms, flow, vertex }: SceneInferenceContext): Camera {
  // A shader that stops at eye space uses that as its clip space, in which z points away.
  if (positionSpan?.to === EYE && !matchesTokens(vertex, OWN_PERSPECTIVE))
    return { ...NO_CAMERA, view: 'scale(1, 1, -1) * rotateX(radians(25)) * rotateY(radians(-30))' };
  const isFlat = uniforms.some(
    ({ name, type }) => type.name === 'mat3' && flow.position.factors.includes(name),
  );
  return positionSpan?.from === EYE || (positionSpan?.to === CLIP && isFlat)
    ? { ...NO_CAMERA, projection: ORTHOGRAPHIC }
    : DEFAULT_CAMERA;
}

const isOneSphere = ({ mesh, instances }: SceneNode): boolean => mesh === 'sphere' && instances === undefined;

/** Returns the camera that suits a program. `scene` is the user's own scene, if there is one. */
export function guessCamera(context: SceneInferenceContext, scene: readonly SceneNode[] | undefined): Camera {
  const isOnlyQuads = scene && allNodes(scene).every(({ node: { mesh = 'quad' } }) => mesh === 'quad');
  if (isOnlyQuads && isLoneScreenShader(context)) return NO_CAMERA;
  const usual = cameraFor(context);
  // The sphere is small. Scaling it would shorten the normals of a shader that does not normalise them.
  const camera =
    usual === DEFAULT_CAMERA && !scene && isOneSphere(guessScene(context)[0]) ? CLOSE_CAMERA : usual;
  return context.dialect.clip ? converted(camera, context.dialect.clip) : camera;
}

/**
 * Whether the picture is only full-screen quads. The pointer then belongs to the shader, and does not move
 * the camera.
 */
export function isScreenScene(project: Project): boolean {
  const { auto, scene } = project;
  return (
    passesOf(project).every(({ quad }) => quad) ||
    (auto.includes('scene') && scene.at(0)?.name === SCREEN_NODE)
  );
}
