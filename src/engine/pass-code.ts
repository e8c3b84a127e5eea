// The code that only a project with several passes, or a sorted one, needs. `Media` fetches it, so it is not in the first download.

export { PassTargets } from '../render/pass-targets';
export { isShownByCopy, lookFrame } from '../render/texture-look';
export { sorted } from '../scene/draw-order';
export { expandPass } from '../scene/passes/expand';
