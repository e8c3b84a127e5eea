import type { Analysis } from '../../../glsl/analysis';
import { insertion, replacement, type TextEdit } from '../../../glsl/rewrite';
import { isTyped, spanOf } from '../../../glsl/scope';
import type { Finding } from '../../finding';
import type { ProgramSubject, SilentCheck } from '../check';
import { changesPicture } from '../evidence';
import { codeFinding, codeFix, quoted, shadersOf } from '../language/code-finding';
import { inexactEqualitiesIn, type Equality } from '../language/equalities';

const TOLERANCE = '0.005';

const WHY: Readonly<Record<Equality['origin'], string>> = {
  interpolated:
    'is interpolated between vertices, which leaves small errors even where they all have one value. So the test can go wrong on scattered pixels',
  computed: 'is computed with small rounding errors, so it is hardly ever exactly equal',
  texel: 'comes from a texture, which usually holds whole numbers of 255ths, so it is never that number',
  pixel: 'is the middle of a pixel, such as 10.5, so it is never a whole number',
};

function tolerantTest(shader: Analysis, { left, operator, right, inexact, origin }: Equality): TextEdit[] {
  if (!isTyped(shader, operator.token)) return [];
  const [before, after, own] = [left, right, inexact].map((node) => spanOf(shader, node));
  if (origin === 'pixel') return [insertion(own.start, 'floor('), insertion(own.end, ')')];
  return [
    insertion(before.start, 'distance('),
    replacement({ start: before.end, end: after.start }, ', '),
    insertion(after.end, `) ${operator.text === '==' ? '<' : '>='} ${TOLERANCE}`),
  ];
}

async function floatEquality(subject: ProgramSubject): Promise<Finding | undefined> {
  const { inspector, draw } = subject;
  for (const shader of shadersOf(subject)) {
    const equalities = inexactEqualitiesIn(shader);
    if (!equalities.length) continue;
    const [{ left, right, inexact, origin }] = equalities;
    const textEdits = equalities.flatMap((equality) => tolerantTest(shader, equality));
    const remedy = origin === 'pixel' ? 'Round it down first' : 'Allow a small difference';
    const title = equalities.length > 1 ? `${remedy}, in all ${equalities.length} such tests` : remedy;
    const fixes = textEdits.length ? [codeFix(draw, shader, title, textEdits)] : [];
    const test = { first: left.first, last: right.last };
    return codeFinding(draw, shader, test, {
      code: 'float-equality',
      message: `${quoted(shader, test)} compares floats exactly, but ${quoted(shader, inexact)} ${WHY[origin]}. ${remedy}.`,
      fixes,
      isWarning: fixes.length > 0 && (await changesPicture(inspector, fixes[0].edit)),
    });
  }
  return undefined;
}

export default [{ codes: ['float-equality'], group: 'cause', run: floatEquality }] satisfies SilentCheck[];
