// The code that only a project with several passes needs. `Media` fetches it, so it is not in the first download.

export { PassTargets } from '../render/pass-targets';
export { isShownByCopy, lookFrame } from '../render/texture-look';
export { expandPass } from '../scene/passes/expand';
