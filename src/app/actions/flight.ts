import type { Pose } from '../../math/affine';
import { multiply } from '../../math/matrix';
import { targetDistance } from '../../math/orbit';
import { add, length, normalize, scaled, type Vector } from '../../math/vector';
import { clipToGl } from '../../scene/camera/conventions';
import { flown, turned } from '../../scene/camera/flying';
import { withPose, type CameraMove } from '../../scene/camera/moves';
import { writtenPose } from '../../scene/camera/written-pose';
import { isScreenScene } from '../../scene/guess/default-scene';
import type { AppState } from '../state/app-state';
import { movableCamera, moveTo } from './camera-control';
import type { ActionContext } from './context';

/** Where each key flies: right, up and forward. Keys are named by their place, so they are the same on every layout. */
export const FLIGHT_KEYS: ReadonlyMap<string, Vector> = new Map([
  ['KeyW', [0, 0, 1]],
  ['KeyA', [-1, 0, 0]],
  ['KeyS', [0, 0, -1]],
  ['KeyD', [1, 0, 0]],
  ['KeyQ', [0, -1, 0]],
  ['KeyE', [0, 1, 0]],
]);

/** Distances to the target in a second. */
const SPEED = 0.6;
const SHIFT_FACTOR = 3;
/** Radians for a drag across the whole height. */
const LOOK_SPEED = 0.5 * Math.PI;
/** A frame that took longer than this moves the camera no further. Seconds. */
const LONGEST_STEP = 0.25;

/** The fly camera. A flight is one undo step, and lasts until `end`, or until another edit or an undo. */
export class Flight {
  isFast = false;
  private readonly held = new Set<string>();
  /** When the keys last moved the camera, while any is held. Milliseconds. */
  private movedAt = 0;
  private animation = 0;
  /** The text has fewer digits than small steps need, so the pose that it was written from is kept. */
  private exact: { view: string; pose: Pose } | undefined;
  private history: AppState['history'] | undefined;

  constructor(private readonly app: ActionContext) {}

  /** The Fly tool is chosen, and the picture has a camera. */
  get isOn(): boolean {
    const { store } = this.app;
    const { gizmo, layout } = store.getState();
    return gizmo === 'fly' && layout !== 'spaces' && !isScreenScene(store.project());
  }

  /** Returns false for a key that does not fly. */
  press(key: string): boolean {
    if (!this.isOn || !FLIGHT_KEYS.has(key)) return false;
    this.advance();
    this.held.add(key);
    if (!this.animation) this.animate();
    return true;
  }

  release(key: string): void {
    if (!this.held.has(key)) return;
    this.advance();
    this.held.delete(key);
    if (this.held.size) return;
    cancelAnimationFrame(this.animation);
    this.animation = 0;
    this.app.store.setDragging(false);
  }

  end(): void {
    for (const key of this.held) this.release(key);
    this.history = undefined;
  }

  /** A drag looks around, a pan slides the scene with the pointer, and a zoom flies forward. */
  steer(move: CameraMove): void {
    const { width, height } = this.app.preview.evaluator().frameInputs;
    if (move.kind === 'zoom') return this.shift([0, 0, Math.log(move.factor)]);
    const [x, y] = [(move.x * width) / height, move.y];
    if (move.kind === 'pan') this.shift([-x, -y, 0]);
    else this.change((pose, [right, up]) => turned(pose, LOOK_SPEED * x * right, LOOK_SPEED * y * up));
  }

  private animate(): void {
    this.animation = requestAnimationFrame(() => {
      this.animate();
      if (this.isOn) this.advance();
      else this.end();
    });
  }

  private advance(): void {
    const now = performance.now();
    const seconds = Math.min((now - this.movedAt) / 1000, LONGEST_STEP);
    const heading = normalize(
      [...this.held].reduce((sum, key) => add(sum, FLIGHT_KEYS.get(key) ?? []), [0, 0, 0]),
    );
    this.movedAt = now;
    if (!heading || !this.isOn) return;
    // Like a drag, a flight is not written to the journal at each step.
    this.app.store.setDragging(true);
    this.shift(scaled(heading, seconds * SPEED * (this.isFast ? SHIFT_FACTOR : 1)));
  }

  /** Moves right, up and forward on the screen, in distances to the target. */
  private shift([x, y, z]: Vector): void {
    this.change((pose, [right, up]) => flown(pose, scaled([x * right, y * up, z], targetDistance(pose))));
  }

  /** `signs` is −1 for an axis that the projection mirrors. */
  private change(moved: (pose: Pose, signs: Vector) => Pose): void {
    const { store, preview } = this.app;
    const evaluator = preview.evaluator();
    const camera = movableCamera(evaluator);
    const start = this.exact?.view === camera.view ? this.exact.pose : writtenPose(camera.view);
    if (!start) return;
    const toScreen = multiply(clipToGl(camera.clip), evaluator.matrix('projection'));
    const pose = moved(start, [Math.sign(toScreen[0]) || 1, Math.sign(toScreen[5]) || 1]);
    if (!Number.isFinite(length(pose.eye))) return;
    const next = withPose(camera, pose);
    const { history } = store.getState();
    this.exact = { view: next.view, pose };
    moveTo(store, next, { isAmendment: history === this.history });
    if (store.getState().history !== history) this.history = store.getState().history;
  }
}
