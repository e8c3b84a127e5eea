import { weakMemo } from '../../base/weak-memo';
import { restoreNames } from '../../glsl/translate/names';
import type { AttributeSource } from '../../project/types';
import type { Draw } from '../../scene/frame';
import type { ProgramCode } from '../../scene/runnable';

// Two more ways to run instrumented code. Its last line is a generated `main`, and the user's tokens are on lines of
// their own, so the texts that are replaced here occur only in that line.

const MAIN = 'void main() {';
const AXIS = '_cs_axisOfTheMesh';

/** Returns code that puts the value of the chosen site in `gl_Position`. It is NaN where the site did not run. */
export const withValueAsPosition: (code: ProgramCode) => ProgramCode = weakMemo((code: ProgramCode) => ({
  ...code,
  vertex: `${code.vertex.slice(0, code.vertex.lastIndexOf('}'))} gl_Position = uintBitsToFloat(_cs_value); }`,
}));

const withAxisAsValue = weakMemo((code: ProgramCode): ProgramCode => ({
  ...code,
  vertex: code.vertex.replace(
    MAIN,
    `in highp vec4 ${AXIS}; out highp vec4 _cs_passedAxis; ${MAIN} _cs_passedAxis = ${AXIS};`,
  ),
  fragment: code.fragment.replace(
    MAIN,
    `in highp vec4 _cs_passedAxis; ${MAIN} _cs_value = floatBitsToUint(_cs_passedAxis);`,
  ),
}));

/** Takes a draw that is instrumented with no sites, and returns one whose slot 0 is an attribute of its mesh. */
export const showingAttribute = (draw: Draw, source: AttributeSource): Draw => ({
  ...draw,
  code: withAxisAsValue(draw.code),
  attributes: [...draw.attributes, [restoreNames(AXIS), source]],
});
