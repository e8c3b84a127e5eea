import type { Analysis } from '../analysis';
import type { Stage } from '../diagnostic';
import type { Statement, TokenRange } from '../parse/syntax-tree';
import { statementsAround } from '../parse/walk';
import { isMatrix, type NumericType } from '../types';
import { loopsOf } from '../workload';
import { colorAsVariable } from './color';
import { discardsOf, guardCondition, guardDiscards, needsGuards } from './guards';
import type { Output } from './output';

// An instrumented shader runs the user's code, and writes four 32-bit words about each fragment in place of
// its colour.

/**
 * The values of the uniform `slot`, which selects the output. From 0 up it selects a site's value: 4 × site
 * index + column.
 */
export const SLOTS = {
  /**
   * The draw's number, the depth, the stop code, and 1 + the index of the first site whose value was NaN or
   * infinite.
   */
  facts: -1,
  /** The colour as computed: not clamped, and not blended. */
  color: -2,
  /** The same as `facts`, but only for fragments in which a loop exceeded the limit. */
  runaways: -3,
  /**
   * In place of `gl_Position`: the stop code, and 1 + the index of the first site whose value was NaN or
   * infinite.
   */
  vertexFacts: -4,
} as const;

/**
 * The stop code of a discarded fragment. A stop code above 0 is 1 + the index of the loop that exceeded the
 * limit.
 */
const DISCARDED = -1;

/** The words written for a site that did not run. As floats, they are NaNs that no arithmetic produces. */
export const NOT_RUN: readonly number[] = [0x7fd1a001, 0x7fd1a002, 0x7fd1a003, 0x7fd1a004];

/** The value of an output until the shader sets it. It acts as 0 in any sum, but can still be told apart from 0. */
export const UNWRITTEN = 2 ** -100;

/** A place in a shader where a value is recorded. */
export interface Site {
  stage: Stage;
  type: NumericType;
  value: TokenRange;
  /**
   * If set, the value's tokens are evaluated again after this statement. Otherwise the value is recorded in
   * place.
   */
  after?: Statement;
}

/** Statements around the call of the user's `main`. */
export interface MainWrapper {
  before: string[];
  after: string[];
}

const COMMON = `uniform highp int _cs_slot;
highp int _cs_stop = 0, _cs_firstBad = -1;
highp uvec4 _cs_value = uvec4(${NOT_RUN.join('u, ')}u);
bool _cs_hasRun = false;
bool _cs_isBad(highp vec4 v) { return any(equal(floatBitsToUint(v) & 0x7f800000u, uvec4(0x7f800000u))); }`;

/**
 * On Metal, ANGLE compiles a stage with fast maths, which assumes that no value is NaN or infinite, unless `main`
 * can reach a call of `isnan` or `isinf`. This test is never true. It reads a uniform so that it is not folded away.
 */
const KEEP_NANS = 'void _cs_keepNans() { if (isnan(float(_cs_slot))) _cs_stop = 0; }';

const padded = (vector: string, type: string, rows: number): string =>
  `${type}(${vector}${', 0'.repeat(4 - rows)})`;

function recorderFunction(type: NumericType, stage: Stage): string {
  const { name, base, rows, columns } = type;
  const declared = `${base === 'bool' ? '' : 'highp '}${name}`;
  const column = isMatrix(type) ? `v[min(_cs_slot % 4, ${columns - 1})]` : 'v';
  // A vertex shader's value is interpolated, and so must be a float.
  const words =
    base === 'float' || stage === 'vertex'
      ? `floatBitsToUint(${padded(column, 'vec4', rows)})`
      : padded(column, 'uvec4', rows);
  const whole = isMatrix(type) ? `v * vec${columns}(1)` : 'v';
  return `${declared} _cs_note(highp int site, ${declared} v) {
    if (_cs_stop != 0) return v;
    if (_cs_slot >= 0 && site == _cs_slot / 4) { _cs_value = ${words}; _cs_hasRun = true; }
    if (_cs_firstBad < 0 && _cs_isBad(${padded(whole, 'vec4', rows)})) _cs_firstBad = site;
    return v;
  }`;
}

/** Whether a statement is the whole body of a branch or a loop, with no braces around it. */
export function isBare({ statements }: Analysis, statement: Statement): boolean {
  const around = statementsAround(statements, statement.first);
  const parent = around[around.indexOf(statement) - 1] as Statement | undefined;
  return parent?.kind === 'if' || parent?.kind === 'loop';
}

function recordSites(shader: Analysis, output: Output, sites: readonly Site[]): void {
  const own = [...sites.entries()].filter(([, { stage }]) => stage === shader.stage);
  for (const type of new Set(own.map(([, site]) => site.type)))
    output.declare(recorderFunction(type, shader.stage));
  const size = ({ value }: Site): number => value.last - value.first;
  const copies = own.map(
    ([, { value, after }]) =>
      after &&
      output
        .copy(value)
        .map(({ text }) => text)
        .join(' '),
  );
  for (const [index, site] of own.toSorted(([, a], [, b]) => size(a) - size(b)))
    if (!site.after) output.wrap(site.value, `_cs_note(${index}, (`, '))');
  own.forEach(([index, { after }], i) => {
    if (!after) return;
    const note = `_cs_note(${index}, ${copies[i]});`;
    if (isBare(shader, after)) output.wrap(after, '{', `${note} }`);
    else output.insertAfter(after.last, [{ text: note, origin: undefined }]);
  });
}

/**
 * Guards the loops, and records which one exceeded the limit: the innermost loop that took more than half of
 * all iterations in one run, or else the last loop to run.
 */
function watchLoops(shader: Analysis, output: Output, limit: number): void {
  if (!needsGuards(shader, limit)) return;
  output.declare(`highp int _cs_steps = 0;
    bool _cs_isBlamed = false;
    bool _cs_goesOn(highp int loop, bool wants) {
      if (wants && _cs_stop == 0 && ++_cs_steps > ${limit}) _cs_stop = loop;
      return wants && _cs_stop == 0;
    }
    void _cs_blame(highp int loop, highp int since) {
      if (_cs_stop > 0 && !_cs_isBlamed && _cs_steps - since > ${Math.floor(limit / 2)}) { _cs_stop = loop; _cs_isBlamed = true; }
    }`);
  guardDiscards(shader, output, limit);
  for (const [index, loop] of [...loopsOf(shader).entries()].reverse()) {
    guardCondition(shader, output, loop, `_cs_goesOn(${index + 1}, `);
    output.wrap(
      loop,
      `{ highp int _cs_since${index} = _cs_steps;`,
      `_cs_blame(${index + 1}, _cs_since${index}); }`,
    );
  }
}

function instrumentVertexShader(output: Output, hasSites: boolean): MainWrapper {
  if (hasSites) output.declare('out highp vec4 _cs_passed; out highp vec2 _cs_passedFacts;');
  const passing =
    '_cs_passed = _cs_hasRun ? uintBitsToFloat(_cs_value) : vec4(0); _cs_passedFacts = vec2(_cs_hasRun, _cs_firstBad);';
  return {
    before: [`gl_Position = vec4(${UNWRITTEN});`],
    after: [
      ...(hasSites ? [passing] : []),
      `if (_cs_slot == ${SLOTS.vertexFacts}) gl_Position = vec4(_cs_stop, _cs_firstBad + 1, 0, 1);`,
    ],
  };
}

function instrumentFragmentShader(shader: Analysis, output: Output, hasVertexSites: boolean): MainWrapper {
  output.declare('uniform highp int _cs_draw; uniform bool _cs_keepsDiscarded; out highp uvec4 _cs_words;');
  if (hasVertexSites) output.declare('in highp vec4 _cs_passed; in highp vec2 _cs_passedFacts;');
  for (const { first, last } of discardsOf(shader)) {
    output.replace(
      first,
      `{ if (_cs_stop == 0) { if (!_cs_keepsDiscarded) discard; _cs_stop = ${DISCARDED}; }`,
    );
    output.replace(last, '}');
  }
  const color = colorAsVariable(shader, output);
  const hasOwnDepth = shader.tokens.some(({ text }) => text.startsWith('gl_FragDepth'));
  const receiving = `if (_cs_passedFacts.x > 0.999) _cs_value = floatBitsToUint(_cs_passed);
    _cs_firstBad = int(round(_cs_passedFacts.y));`;
  return {
    before: [
      ...(color?.type.base === 'float' ? [`${color.name} = ${color.type.name}(${UNWRITTEN});`] : []),
      ...(hasVertexSites ? [receiving] : []),
    ],
    after: [
      `highp vec4 _cs_color = ${color?.asVec4 ?? `vec4(${UNWRITTEN})`};`,
      `if (_cs_slot == ${SLOTS.runaways} && _cs_stop <= 0) discard;`,
      `_cs_words = _cs_slot >= 0 ? _cs_value : _cs_slot == ${SLOTS.color} ? floatBitsToUint(_cs_color)
        : uvec4(_cs_draw, floatBitsToUint(${hasOwnDepth ? 'gl_FragDepth' : 'gl_FragCoord.z'}), _cs_stop, _cs_firstBad + 1);`,
    ],
  };
}

export function instrument(
  shader: Analysis,
  output: Output,
  sites: readonly Site[],
  limit: number,
): MainWrapper {
  const hasVertexSites = sites.some(({ stage }) => stage === 'vertex');
  output.declare(COMMON);
  output.declare(KEEP_NANS);
  recordSites(shader, output, sites);
  watchLoops(shader, output, limit);
  const { before, after } =
    shader.stage === 'vertex'
      ? instrumentVertexShader(output, hasVertexSites)
      : instrumentFragmentShader(shader, output, hasVertexSites);
  return { before: ['_cs_keepNans();', ...before], after };
}
