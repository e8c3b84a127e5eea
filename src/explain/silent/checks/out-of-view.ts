import { multiplyOnLeft } from '../../../expression/edit';
import { endOfMain } from '../../../glsl/add-code';
import { allExpressions } from '../../../glsl/parse/walk';
import { insertion, replacement } from '../../../glsl/rewrite';
import { isTyped } from '../../../glsl/scope';
import { sphereAround } from '../../../math/bounds';
import { inverse, mapPoint } from '../../../math/matrix';
import { significant } from '../../../math/scalar';
import { mix, subtract } from '../../../math/vector';
import { DEFAULT_CAMERA } from '../../../project/defaults';
import { together, type Edit } from '../../../project/edits';
import { setCamera } from '../../../project/pass-edits';
import type { ProblemCode } from '../../../project/problem';
import { rewriteShader } from '../../../project/shader-edits';
import { setSliders } from '../../../project/variable-edits';
import { converted } from '../../../scene/camera/conventions';
import { framed } from '../../../scene/camera/framing';
import { cameraMatricesOf, worldCorners } from '../../../scene/camera/optics';
import { movePlanes } from '../../../scene/camera/planes';
import type { Draw } from '../../../scene/frame';
import type { ClipPlane, ClipPositions } from '../../clip-positions';
import type { Finding, Fix } from '../../finding';
import { MAX_DRAWS_READ, type PassInspector } from '../../pass-inspector';
import type { PassSubject, SilentCheck } from '../check';
import { drawFinding, quotedName } from '../draw-finding';
import { changingState } from '../state-owner';

// Explains why a correctly transformed mesh has no fragments. A fix is offered only after a test draw shows that it
// brings the picture back.

/** Each fix that is tried costs a compile. */
const MAX_SIGN_FIXES = 6;

const formatNumber = (x: number): string => String(significant(x, 3)).replace('-', '−');

const appendToMain = (inspector: PassInspector, draw: Draw, statement: string): Edit => {
  const { vertex } = inspector.runnable(draw).shaders;
  return rewriteShader(draw.program ?? '', vertex, endOfMain(vertex, statement));
};

/** Returns the fixes that may bring a mesh into view, whatever the reason is. They mend no cause, so they come last. */
function framingFixes(inspector: PassInspector, draw: Draw, clipPositions: ClipPositions): Fix[] {
  const { evaluator, pass } = inspector;
  const toWorld = inverse(evaluator.matrix('view'));
  const real = toWorld && clipPositions.eyePoints?.map((point) => mapPoint(toWorld, point.slice(0, 3)));
  const spheres = [
    clipPositions.matchesScene ? undefined : real,
    worldCorners(evaluator, [inspector.instance(draw)]),
  ].flatMap((points) => sphereAround(points ?? []) ?? []);
  const { low, high } = clipPositions.box;
  const glsl = (x: number): string => significant(x, 4).toPrecision(4);
  const fit = `gl_Position.xyz = ${glsl(1 / (Math.max(...subtract(high, low)) || 1))} * (gl_Position.xyz - vec3(${mix(low, high, 0.5).map(glsl).join(', ')}) * gl_Position.w);`;
  const isPlain = evaluator.view.camera.clip.depth === '-1..1' && evaluator.view.camera.clip.y === 'up';
  const fixes: Fix[] = [
    ...spheres.flatMap((sphere) => {
      const result = framed(evaluator, sphere);
      return result
        ? {
            title: `Point the camera at ${quotedName(draw)}`,
            edit: together(setCamera(pass, result.camera), setSliders(result.sliders)),
          }
        : [];
    }),
    {
      title: 'Use the default camera',
      edit: setCamera(pass, converted(DEFAULT_CAMERA, evaluator.view.camera.clip)),
    },
    ...(isPlain && clipPositions.fractionWhere(([, , , w]) => w > 0) === 1
      ? [{ title: 'Fit it to the picture in the vertex shader', edit: appendToMain(inspector, draw, fit) }]
      : []),
  ];
  return fixes.map(({ title, edit }) => ({ title: `${title} (only brings the picture back)`, edit }));
}

interface Reason {
  code: ProblemCode;
  message: string;
  /** These fixes are tried before those of `framingFixes`. */
  fixes?: Fix[];
}

/**
 * Returns fixes that negate a number in the vertex shader, because a distance that is added to z often has the wrong
 * sign.
 */
function signFixes(inspector: PassInspector, draw: Draw): Fix[] {
  const { vertex } = inspector.runnable(draw).shaders;
  const distances = allExpressions(vertex.statements).filter(
    (node) => node.kind === 'number' && parseFloat(node.text) > 1 && isTyped(vertex, node.first),
  );
  return distances.slice(0, MAX_SIGN_FIXES).map(({ first }) => {
    const [before, number] = [vertex.tokens[first - 1], vertex.tokens[first]];
    const textEdit =
      before.text === '+'
        ? replacement(before, '-')
        : insertion(number.start, before.text === '-' ? ' -' : '-');
    return {
      title: `Change the sign of ${number.text}`,
      edit: rewriteShader(draw.program ?? '', vertex, [textEdit]),
    };
  });
}

function behind(inspector: PassInspector, draw: Draw, clipPositions: ClipPositions): Reason {
  const { evaluator, pass } = inspector;
  if (!clipPositions.isInsideIfNegated)
    return {
      code: 'behind-camera',
      message: `${quotedName(draw)} is behind the camera: w is negative at every vertex. The camera looks along its own −z.`,
      fixes: clipPositions.matchesScene ? [] : signFixes(inspector, draw),
    };
  return {
    code: 'behind-camera',
    message: `Every vertex of ${quotedName(draw)} has w < 0, and is clipped. The projection gives w = z, and z is negative in front of the camera. Its negative is the same map, since the divide cancels the sign, and that survives clipping.`,
    fixes: [
      {
        title: 'Negate the projection',
        edit: setCamera(pass, {
          projection: multiplyOnLeft('-1', evaluator.view.camera.projection).replace('-1 * ', '-'),
        }),
      },
      { title: 'Negate gl_Position', edit: appendToMain(inspector, draw, 'gl_Position = -gl_Position;') },
    ],
  };
}

function pastPlane(
  inspector: PassInspector,
  draw: Draw,
  clipPositions: ClipPositions,
  plane: 'near' | 'far',
): Reason {
  const { evaluator, pass } = inspector;
  const { volume } = cameraMatricesOf(evaluator);
  const code = `${plane}-clipped` as const;
  const where = plane === 'near' ? 'in front of the near plane' : 'past the far plane';
  const distances = volume && clipPositions.eyePoints?.map(([, , z]) => volume.forward * z);
  if (!volume || !distances) {
    const depth = plane === 'near' ? clipPositions.box.high[2] : clipPositions.box.low[2];
    return {
      code,
      message: `All of ${quotedName(draw)} is ${where}: its depth z/w is ${formatNumber(depth)} at best, and OpenGL keeps only −1 to 1.`,
    };
  }
  const [nearest, furthest] = [Math.min(...distances), Math.max(...distances)];
  const size = furthest - nearest || Math.abs(nearest) || 1;
  const to =
    plane === 'far'
      ? furthest + Math.max(size, Math.abs(furthest))
      : volume.isParallel
        ? nearest - size
        : Math.max(nearest, furthest / 50) / 2;
  const { text, sliders } = movePlanes(evaluator, volume, { [plane]: to });
  const extent =
    formatNumber(nearest) === formatNumber(furthest)
      ? formatNumber(nearest)
      : `${formatNumber(nearest)} to ${formatNumber(furthest)}`;
  return {
    code,
    message: `All of ${quotedName(draw)} is ${where}. It is ${extent} from the eye, and the ${plane} plane is at ${formatNumber(volume[plane])}.`,
    fixes: [
      {
        title: `Move the ${plane} plane to ${formatNumber(to)}`,
        edit: together(setCamera(pass, { projection: text }), setSliders(sliders)),
      },
    ],
  };
}

const SIDES: Readonly<Record<Exclude<ClipPlane, 'behind' | 'near' | 'far'>, string>> = {
  left: 'off to the left of',
  right: 'off to the right of',
  below: 'below the bottom of',
  above: 'above the top of',
};

async function culled(
  inspector: PassInspector,
  draw: Draw,
  clipPositions: ClipPositions,
): Promise<Reason | undefined> {
  const { state } = draw;
  const off = { title: 'Switch culling off', edit: changingState(inspector, draw, { cull: 'none' }) };
  if (state.cull === 'none' || !(await inspector.isFixedBy(off.edit))) return undefined;
  const frontFace = state.frontFace === 'ccw' ? 'cw' : 'ccw';
  const why =
    clipPositions.fractionWhere(([, , , w]) => w <= 0) > 0
      ? 'as from inside a mesh'
      : 'as from behind, or after a mirror';
  return {
    code: 'all-culled',
    message: `Every triangle of ${quotedName(draw)} that is in view shows its ${state.cull}, ${why}, and ${state.cull} faces are culled.`,
    fixes: [
      off,
      {
        title: `Take ${frontFace === 'cw' ? 'clockwise' : 'anticlockwise'} as the front`,
        edit: changingState(inspector, draw, { frontFace }),
      },
    ],
  };
}

async function reasonFor(
  inspector: PassInspector,
  draw: Draw,
  clipPositions: ClipPositions,
): Promise<Reason | undefined> {
  const { outsideOf } = clipPositions;
  if (outsideOf === 'behind') return behind(inspector, draw, clipPositions);
  if (outsideOf === 'near' || outsideOf === 'far')
    return pastPlane(inspector, draw, clipPositions, outsideOf);
  if (outsideOf)
    return { code: 'off-screen', message: `All of ${quotedName(draw)} is ${SIDES[outsideOf]} the picture.` };
  const { mesh } = draw;
  if (mesh.mode.startsWith('triangle') && !mesh.triangles)
    return {
      code: 'too-small',
      message: `${quotedName(draw)} has fewer than the three vertices that a triangle takes.`,
    };
  const byCulling = await culled(inspector, draw, clipPositions);
  if (byCulling || !clipPositions.isWhole) return byCulling;
  if (clipPositions.fractionWhere(([, , , w]) => w > 0) === 1) {
    const [width, height] = subtract(clipPositions.box.high, clipPositions.box.low).map(
      (side, i) => (side * (i ? inspector.frame.height : inspector.frame.width)) / 2,
    );
    if (Math.max(width, height) < 1.5)
      return {
        code: 'too-small',
        message: `${quotedName(draw)} is only ${formatNumber(Math.max(width, height))} pixels across.`,
      };
    if (Math.min(width, height) < 1 || clipPositions.isCollapsed)
      return {
        code: 'too-small',
        message: `${quotedName(draw)} is thinner than a pixel, as a flat shape is when seen edge-on.`,
      };
  }
  if ((await inspector.picture()).drawn) return undefined;
  return {
    code: 'off-screen',
    message: `${quotedName(draw)} lies around the view, and none of its surface passes through it. It may be too large, or the camera may be inside it.`,
  };
}

async function findingFor(
  inspector: PassInspector,
  draw: Draw,
  known: readonly Finding[],
): Promise<Finding | undefined> {
  const clipPositions = await inspector.clipPositions(draw);
  const reason = await reasonFor(inspector, draw, clipPositions);
  if (!reason || known.some(({ code }) => code === reason.code)) return undefined;
  const fixes: Fix[] = [];
  for (const fix of [
    ...(reason.fixes ?? []),
    ...(reason.code === 'all-culled' ? [] : framingFixes(inspector, draw, clipPositions)),
  ]) {
    const isWanted = !fixes.length || (fixes.length < 2 && reason.code === 'all-culled');
    if (isWanted && (await inspector.isFixedBy(fix.edit))) fixes.push(fix);
  }
  return drawFinding(draw, reason.code, reason.message, fixes);
}

/** Returns one finding for each different reason among the first draws. */
async function outOfView({ inspector, draws }: PassSubject): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const draw of draws.slice(0, MAX_DRAWS_READ)) {
    const finding = await findingFor(inspector, draw, findings);
    if (finding) findings.push(finding);
  }
  return findings;
}

export default [
  {
    codes: ['behind-camera', 'near-clipped', 'far-clipped', 'off-screen', 'too-small', 'all-culled'],
    group: 'empty-pass',
    run: outOfView,
  },
] satisfies SilentCheck[];
