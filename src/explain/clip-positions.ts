import { UNWRITTEN } from '../glsl/translate/instrument';
import { boxAround } from '../math/bounds';
import { inverse, multiply, product, type Matrix } from '../math/matrix';
import { divided, length, subtract, type Vector } from '../math/vector';
import { positionAt } from '../render/positions';
import { clipToGl } from '../scene/camera/conventions';
import { opticsOf } from '../scene/camera/optics';
import type { Evaluator } from '../scene/evaluator';
import type { Instance } from '../scene/instances';
import type { Mesh } from '../scene/meshes/mesh';

/** Whether a point of OpenGL's clip space is outside each bound of what is drawn. The first that holds for a whole mesh is the reason. */
const BOUNDS = {
  behind: ([, , , w]: Vector): boolean => w <= 0,
  far: ([, , z, w]: Vector): boolean => w > 0 && z > w,
  near: ([, , z, w]: Vector): boolean => z < -w || w <= 0,
  left: ([x, , , w]: Vector): boolean => x < -w,
  right: ([x, , , w]: Vector): boolean => x > w,
  below: ([, y, , w]: Vector): boolean => y < -w,
  above: ([, y, , w]: Vector): boolean => y > w,
};

export type Bound = keyof typeof BOUNDS;

const isInside = (point: Vector): boolean =>
  Object.values(BOUNDS).every((isOutside) => !isOutside(point)) && point.every(Number.isFinite);

/** Comparisons look at about this many vertices. */
const SAMPLE = 256;

/** Whether points lie at one spot or along one line of the screen. */
function isThin(points: readonly Vector[]): boolean {
  const flat = points.map((point) => divided(point).slice(0, 2));
  if (!flat.flat().every(Number.isFinite)) return true;
  const offsets = flat.map((point) => subtract(point, flat[0]));
  const [x, y] = offsets.reduce((a, b) => (length(b) > length(a) ? b : a), [0, 0]);
  return offsets.every(([u, v]) => Math.abs(u * y - v * x) <= 1e-5 * (x * x + y * y));
}

/** Where the GPU really put one draw's vertices, beside where the scene's matrices put them. */
export class ClipPositions {
  /** In OpenGL's clip space. */
  readonly points: Vector[];
  readonly isUnwritten: boolean;
  private readonly sample: Vector[];
  private readonly expected: Vector[];
  private readonly toEye: Matrix | undefined;

  constructor(
    evaluator: Evaluator,
    instance: Instance,
    private readonly mesh: Mesh,
    positions: Float32Array,
  ) {
    const toGl = clipToGl(evaluator.view.camera.clip);
    const { toGlClip, view } = opticsOf(evaluator);
    const transform = product(toGlClip, view, evaluator.matrix('model', instance));
    this.isUnwritten = positions.length > 0 && positions.every((x) => x === UNWRITTEN);
    this.points = Array.from({ length: positions.length / 4 }, (_, i) =>
      multiply(toGl, positionAt(positions, i)),
    );
    const stride = Math.ceil(this.points.length / SAMPLE);
    const indexes = [...this.points.keys()].filter((i) => i % stride === 0);
    this.sample = indexes.map((i) => this.points[i]);
    this.expected = indexes.map((i) => multiply(transform, [...mesh.position(i), 1]));
    this.toEye = inverse(toGlClip);
  }

  /** False for a mesh so large that only its first vertices were read. */
  get isWhole(): boolean {
    return this.points.length === this.mesh.vertices;
  }

  share(test: (point: Vector) => boolean): number {
    return this.points.filter(test).length / (this.points.length || 1);
  }

  /** The bound that every vertex is outside of. */
  get beyond(): Bound | undefined {
    return this.isWhole && this.points.length
      ? (Object.keys(BOUNDS) as Bound[]).find((bound) => this.points.every(BOUNDS[bound]))
      : undefined;
  }

  /** The same clip-space points with the other sign, which divide to the same places, would mostly be drawn. */
  get isInsideIfNegated(): boolean {
    return this.points.some((point) => isInside(point.map((x) => -x)));
  }

  get isCollapsed(): boolean {
    const isOnePoint = this.sample.every((point) => point.every((x, i) => x === this.sample[0][i]));
    return this.sample.length > 1 && (this.mesh.triangles ? isThin(this.sample) : isOnePoint);
  }

  /** The scene's own matrices leave the mesh some area, at the precision that the GPU has. */
  get shouldHaveArea(): boolean {
    return !isThin(this.expected.map((point) => point.map(Math.fround)));
  }

  get mayShow(): boolean {
    return !this.beyond && !this.isCollapsed && this.points.some(([, , , w]) => w > 0);
  }

  /** It is all in front of the eye, and much of it is in the picture. */
  get looksSound(): boolean {
    return (
      this.mayShow &&
      this.sample.every(([, , , w]) => w > 0) &&
      this.sample.filter(isInside).length >= this.sample.length / 4
    );
  }

  /** How far it is from where the scene puts it, as a share of the coordinates' size. */
  get error(): number {
    const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
    const error =
      sum(this.sample.map((point, i) => length(subtract(point, this.expected[i])))) /
      sum(this.expected.map(length));
    return Number.isNaN(error) ? Infinity : error;
  }

  /** The points in eye space, if they are what the camera's projection makes of points with w = 1. That holds however the mesh is deformed. */
  get eyePoints(): Vector[] | undefined {
    const { toEye } = this;
    const points = toEye && this.sample.map((point) => multiply(toEye, point));
    return points?.every(([, , , w]) => Math.abs(w - 1) < 0.02) ? points : undefined;
  }

  /** The box around it in NDC. */
  get box(): { low: Vector; high: Vector } {
    return boxAround(this.points.flatMap(divided));
  }

  differsFrom(other: ClipPositions): boolean {
    return this.sample.some(
      (point, i) => !(length(subtract(point, other.sample[i] ?? [])) <= 1e-5 * length(point)),
    );
  }
}
