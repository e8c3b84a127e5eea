import { UNWRITTEN } from '../glsl/translate/instrument';
import { boxAround } from '../math/bounds';
import { inverse, multiply, product, type Matrix } from '../math/matrix';
import { divided, length, subtract, type Vector } from '../math/vector';
import { positionAt } from '../render/positions';
import { clipToGl } from '../scene/camera/conventions';
import { cameraMatricesOf } from '../scene/camera/optics';
import type { Evaluator } from '../scene/evaluator';
import type { Draw } from '../scene/frame';
import type { Instance } from '../scene/instances';
import type { Mesh } from '../scene/meshes/mesh';

/**
 * Each test is true for a point in OpenGL's clip space that is outside that plane. The order decides which plane is
 * blamed.
 */
const CLIP_PLANES = {
  behind: ([, , , w]: Vector): boolean => w <= 0,
  far: ([, , z, w]: Vector): boolean => w > 0 && z > w,
  near: ([, , z, w]: Vector): boolean => z < -w || w <= 0,
  left: ([x, , , w]: Vector): boolean => x < -w,
  right: ([x, , , w]: Vector): boolean => x > w,
  below: ([, y, , w]: Vector): boolean => y < -w,
  above: ([, y, , w]: Vector): boolean => y > w,
};

export type ClipPlane = keyof typeof CLIP_PLANES;

const isInside = (point: Vector): boolean =>
  Object.values(CLIP_PLANES).every((isOutside) => !isOutside(point)) && point.every(Number.isFinite);

/** Comparisons use about this many vertices. */
const SAMPLE_SIZE = 256;
/** An `error` up to this is only rounding. */
const MAX_MATCHING_ERROR = 1e-3;

/** Returns true when the points project to one point or one line of the screen. */
function hasNoArea(points: readonly Vector[]): boolean {
  const flat = points.map((point) => divided(point).slice(0, 2));
  if (!flat.flat().every(Number.isFinite)) return true;
  const offsets = flat.map((point) => subtract(point, flat[0]));
  const [x, y] = offsets.reduce((a, b) => (length(b) > length(a) ? b : a), [0, 0]);
  return offsets.every(([u, v]) => Math.abs(u * y - v * x) <= 1e-5 * (x * x + y * y));
}

/** The clip positions that the GPU computed for one draw, compared with those that the scene's matrices predict. */
export class ClipPositions {
  /** The vertices in OpenGL's clip space, one instance after another. */
  readonly points: Vector[];
  readonly isUnwritten: boolean;
  private readonly mesh: Mesh;
  private readonly instances: number;
  private readonly sample: Vector[];
  private readonly expected: Vector[];
  private readonly toEye: Matrix | undefined;

  constructor(evaluator: Evaluator, instance: Instance, { mesh, instances }: Draw, positions: Float32Array) {
    this.mesh = mesh;
    this.instances = Math.max(1, instances ?? 1);
    const toGl = clipToGl(evaluator.view.camera.clip);
    const { toGlClip, view } = cameraMatricesOf(evaluator);
    const transform = product(toGlClip, view, evaluator.matrix('model', instance));
    this.isUnwritten = positions.length > 0 && positions.every((x) => x === UNWRITTEN);
    this.points = Array.from({ length: positions.length / 4 }, (_, i) =>
      multiply(toGl, positionAt(positions, i)),
    );
    const stride = Math.ceil(this.points.length / SAMPLE_SIZE);
    const indexes = [...this.points.keys()].filter((i) => i % stride === 0);
    this.sample = indexes.map((i) => this.points[i]);
    this.expected = indexes.map((i) => multiply(transform, [...mesh.position(i % mesh.vertices), 1]));
    this.toEye = inverse(toGlClip);
  }

  /** False for a draw so large that only its first vertices, or only some of its instances, were read. */
  get isWhole(): boolean {
    return this.points.length === this.mesh.vertices * this.instances;
  }

  /** True when several instances were read, and each has its vertices where the first has them. */
  get instancesCoincide(): boolean {
    const { points, mesh } = this;
    return (
      points.length > mesh.vertices &&
      points.every((point, i) => point.every((x, axis) => x === points[i % mesh.vertices][axis]))
    );
  }

  fractionWhere(test: (point: Vector) => boolean): number {
    return this.points.filter(test).length / (this.points.length || 1);
  }

  /** The plane that every vertex is outside of, if there is one. */
  get outsideOf(): ClipPlane | undefined {
    return this.isWhole && this.points.length
      ? (Object.keys(CLIP_PLANES) as ClipPlane[]).find((plane) => this.points.every(CLIP_PLANES[plane]))
      : undefined;
  }

  /**
   * True when some vertex would be inside the clip volume with all four signs changed, which leaves its NDC the same.
   */
  get isInsideIfNegated(): boolean {
    return this.points.some((point) => isInside(point.map((x) => -x)));
  }

  get isCollapsed(): boolean {
    const isOnePoint = this.sample.every((point) => point.every((x, i) => x === this.sample[0][i]));
    return this.sample.length > 1 && (this.mesh.triangles ? hasNoArea(this.sample) : isOnePoint);
  }

  /** True when the scene's matrices leave the mesh some area on the screen, in single precision. */
  get shouldHaveArea(): boolean {
    return !hasNoArea(this.expected.map((point) => point.map(Math.fround)));
  }

  get mayShow(): boolean {
    return !this.outsideOf && !this.isCollapsed && this.points.some(([, , , w]) => w > 0);
  }

  /** True when the whole mesh is in front of the eye, and at least a quarter of its vertices are in the clip volume. */
  get looksPlausible(): boolean {
    return (
      this.mayShow &&
      this.sample.every(([, , , w]) => w > 0) &&
      this.sample.filter(isInside).length >= this.sample.length / 4
    );
  }

  /** The distance from the predicted positions, as a fraction of their magnitude. */
  get error(): number {
    const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
    const error =
      sum(this.sample.map((point, i) => length(subtract(point, this.expected[i])))) /
      sum(this.expected.map(length));
    return Number.isNaN(error) ? Infinity : error;
  }

  /** True when the vertices are where the scene's matrices put them. */
  get matchesScene(): boolean {
    return this.error <= MAX_MATCHING_ERROR;
  }

  /**
   * The vertices in eye space, if they are the camera's projection of points with w = 1. That is so however the mesh
   * is deformed.
   */
  get eyePoints(): Vector[] | undefined {
    const { toEye } = this;
    const points = toEye && this.sample.map((point) => multiply(toEye, point));
    return points?.every(([, , , w]) => Math.abs(w - 1) < 0.02) ? points : undefined;
  }

  /** The bounding box in NDC. */
  get box(): { low: Vector; high: Vector } {
    return boxAround(this.points.flatMap(divided));
  }

  differsFrom(other: ClipPositions): boolean {
    return this.sample.some(
      (point, i) => !(length(subtract(point, other.sample[i] ?? [])) <= 1e-5 * length(point)),
    );
  }
}
