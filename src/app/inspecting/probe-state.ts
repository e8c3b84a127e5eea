import type { ValuePicture } from '../../explain/probe/picture';
import type { Span, Stage } from '../../glsl/diagnostic';
import type { NumericType } from '../../glsl/types';
import type { Box } from '../../guides/screen-projector';
import type { Pixel } from '../drawing/pickable';

/** The longest that probes rest between two readings. Milliseconds. */
export const MAX_REST = 1000;

export interface PixelFacts {
  pixel: Pixel;
  /** Red, green and blue as shown. For a texture that is shown by a copy, it is all that the texel holds. */
  color: number[];
  /** Undefined over the background. */
  fragment?: { node: string; program: string; depth: number; isDiscarded: boolean };
}

export interface LineValue {
  file: string | undefined;
  line: number;
  label: string;
  type: NumericType;
  value: number[];
}

/** A selection in the editor. `file` is undefined for the shader's own text. */
export interface Watch extends Span {
  program: string;
  stage: Stage | undefined;
  file: string | undefined;
  text: string;
}

/** Probes are kept apart from the main store, where every change asks for a frame. */
export interface ProbeState {
  hover?: Pixel;
  pin?: Pixel;
  watch?: Watch;
  /** A click on the picture pins a pixel, and selects no node. */
  isPinning: boolean;
  hovered?: PixelFacts;
  pinned?: PixelFacts & { box: Box; lines: LineValue[]; source: string | undefined };
  watched?: ValuePicture & { text: string; type: NumericType; box: Box };
}
