import { overridden, type RenderState, type StateOverride } from '../project/render-state/registry';
import type { Pass } from '../project/types';
import type { Draw } from './frame';
import type { Instance } from './instances';

const OF_QUAD: StateOverride = { cull: 'none', depthTest: false };

/** Returns a program's state in a pass. */
export const stateInPass = (state: RenderState, pass: Pass): RenderState =>
  overridden(overridden(state, pass.quad ? OF_QUAD : undefined), pass.state);

/** Returns a state with the overrides of a node's ancestors, and then its own. */
export const stateOfNode = (state: RenderState, instance: Instance | undefined): RenderState =>
  instance ? overridden(stateOfNode(state, instance.parent), instance.node.state) : state;

/** True for a draw whose colour mask is all off, which writes only depth or stencil. */
export const isMasked = ({ state }: Draw): boolean => state.colorWrite?.includes(true) === false;

/** Returns a state for drawing a node without the others, whose depth and stencil it may need in order to show. */
export const standingAlone = (state: RenderState): RenderState => overridden(state, ALONE);

const ALONE: StateOverride = { stencil: false, depthFunc: 'lequal' };
