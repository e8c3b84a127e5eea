import { replacement } from '../../../glsl/rewrite';
import { isTyped, spanOf, textOf } from '../../../glsl/scope';
import { isSupplied } from '../../../glsl/sources';
import { applied } from '../../../project/applying';
import { rewriteShader } from '../../../project/shader-edits';
import type { Draw } from '../../../scene/frame';
import { reguess } from '../../../scene/guess/guesses';
import type { Conflict, Operand } from '../../../spaces/algebra';
import type { ProgramSpaces } from '../../../spaces/infer';
import { spacesOf } from '../../../spaces/program-spaces';
import type { Place, VectorValue, Waypoint } from '../../../spaces/value';
import { originPhrase, spacePhrase } from '../../../spaces/wording';
import { quote, type Finding, type Fix } from '../../finding';
import type { ProgramSubject, SilentCheck } from '../check';
import { drawFinding, quotedName } from '../draw-finding';
import { everChangesPicture } from '../evidence';
import { conversionsFor, type Conversion } from '../spaces/conversions';

/** Each conflict that is tried costs a compile. */
const MAX_TRIED = 3;

const DOES: Readonly<Record<Exclude<Conflict['operation'], 'matrix'>, string>> = {
  sum: 'Their sum means nothing',
  difference: 'Their difference means nothing',
  dot: 'The angle between them means nothing',
  cross: 'Their cross product means nothing',
  distance: 'The distance between them means nothing',
  reflect: 'The reflection means nothing',
  refract: 'The refraction means nothing',
  basis: 'They make no basis',
};

const codeAt = (spaces: ProgramSpaces, place: Place | undefined): string =>
  place ? quote(textOf(spaces[place.stage].shader, place)) : 'a value';

function spaceFinding(
  spaces: ProgramSpaces,
  draw: Draw,
  code: Finding['code'],
  message: string,
  place: Place,
  fixes: Fix[] = [],
): Finding {
  const { shader } = spaces[place.stage];
  return drawFinding(draw, code, message, fixes, shader, spanOf(shader, place));
}

function conflictingSpaces(conflict: Conflict): (string | undefined)[] {
  if (conflict.operation !== 'matrix') return [conflict.a.value.space, conflict.b.value.space];
  const { value } = conflict.operand;
  return [conflict.matrix.value.from, value.shape === 'vector' ? value.space : value.to];
}

const isWithinWorld = (spaces: readonly (string | undefined)[]): boolean =>
  spaces.every((space) => space === 'object' || space === 'world');

/** Says what the user sees of a mix of two spaces: the shading follows whichever matrix lies between them. */
function symptomOf(spaces: readonly (string | undefined)[]): string {
  if (spaces.includes('tangent')) return 'so every face is lit as if it faced the same way';
  if (isWithinWorld(spaces)) return 'so the result goes wrong as the object is turned or moved';
  return spaces.includes('eye') || spaces.includes('clip')
    ? 'so the result shifts when only the camera moves'
    : 'so the result is wrong';
}

/** Returns a mark at the place where a vector got its space. */
function originOf(spaces: ProgramSpaces, draw: Draw, { value, place }: Operand<VectorValue>): Finding[] {
  let first: Waypoint | undefined = value.trail;
  while (first?.earlier) first = first.earlier;
  const declaration = (name: string | undefined): Place | undefined =>
    [spaces.vertex.shader, spaces.fragment.shader].flatMap(({ stage, globals }) =>
      globals
        .filter((symbol) => symbol.name === name?.match(/^\w+/)?.[0])
        .map(
          ({
            declarator: {
              name: { token },
            },
          }) => ({ stage, first: token, last: token }),
        ),
    )[0];
  const at = first && !('uniform' in first.at) ? first.at : declaration(value.start?.name);
  if (!at || isSupplied(spaces[at.stage].shader.tokens[at.first])) return [];
  const origin = originPhrase(value);
  return [
    spaceFinding(
      spaces,
      draw,
      'mixed-spaces',
      `${codeAt(spaces, place)} is in ${spacePhrase(value.space ?? '')} from here on${origin ? `: ${origin}` : ''}.`,
      at,
    ),
  ];
}

function describe(spaces: ProgramSpaces, draw: Draw, conflict: Conflict, fixes: Fix[]): Finding {
  if (conflict.operation === 'matrix') {
    const { matrix, operand } = conflict;
    const { value, place } = operand;
    const [from = '', given = ''] = conflictingSpaces(conflict);
    const isRowVector = (place?.first ?? 0) < (matrix.place?.first ?? 0);
    const message = `${codeAt(spaces, matrix.place)}${isRowVector ? ', on the right of a vector,' : ''} starts from ${spacePhrase(from)}, but ${codeAt(spaces, place)} ${value.shape === 'vector' ? 'is in' : 'leads to'} ${spacePhrase(given)}, ${symptomOf([from, given])}. Give each matrix a value in the space that it starts from.`;
    const related = value.shape === 'vector' ? originOf(spaces, draw, { value, place }) : [];
    return {
      ...spaceFinding(spaces, draw, 'mixed-spaces', message, conflict.place, fixes),
      ...(related.length && { related }),
    };
  }
  const { a, b, operation, place } = conflict;
  const [first, second] = [a, b].map(
    (each) => `${codeAt(spaces, each.place)} is in ${spacePhrase(each.value.space ?? '')}`,
  );
  const message = `${first}, but ${second}. ${DOES[operation]}, ${symptomOf(conflictingSpaces(conflict))}. Take both to one space first.`;
  return {
    ...spaceFinding(spaces, draw, 'mixed-spaces', message, place, fixes),
    related: [a, b].flatMap((each) => originOf(spaces, draw, each)),
  };
}

/** Returns the conversion that leaves the fewest conflicts, if it leaves fewer than there are. */
function bestConversion(
  { inspector, draw }: ProgramSubject,
  spaces: ProgramSpaces,
  conflict: Conflict,
): Conversion | undefined {
  const { project } = inspector;
  const bindings = inspector.bindingContext(draw);
  let best: { conversion?: Conversion; left: number } = { left: Infinity };
  for (const conversion of conversionsFor({ spaces, bindings }, conflict)) {
    const after = spacesOf(reguess(project, applied(project, conversion.edit)), bindings);
    // A vector that also places the vertex must stay as it is.
    if (after.position?.space !== spaces.position?.space && spaces.position?.space === 'clip') continue;
    const left = after.conflicts.length + after.translatedDirections.length;
    if (left < best.left) best = { conversion, left };
    if (!left) break;
  }
  return best.conversion;
}

const isFlat = ({ mesh }: Draw): boolean =>
  mesh.attribute('normal').every((x, i, all) => Math.abs(x - all[i % 4]) < 1e-3);

async function mixedSpaces(subject: ProgramSubject): Promise<Finding | undefined> {
  const { inspector, timeSampler, draw, draws } = subject;
  const spaces = spacesOf(
    inspector.project,
    inspector.bindingContext(draw),
    inspector.runnable(draw).shaders,
  );
  const distinct = new Map(spaces.conflicts.map((conflict) => [JSON.stringify(conflict.place), conflict]));
  let unproven: Finding | undefined;
  for (const conflict of [...distinct.values()].slice(0, MAX_TRIED)) {
    const conversion = bestConversion(subject, spaces, conflict);
    if (!conversion) {
      // On a flat mesh, such as a sprite, tangent space is the same everywhere.
      const isSprite = conflictingSpaces(conflict).includes('tangent') && draws.every(isFlat);
      if (!isSprite) unproven ??= { ...describe(spaces, draw, conflict, []), severity: 'hint' };
    } else if (await everChangesPicture(timeSampler, conversion.edit)) {
      const { title, edit, isOnlyEvidence, mendsGuess } = conversion;
      const finding = describe(spaces, draw, conflict, isOnlyEvidence ? [] : [{ title, edit }]);
      // Only the guessed scene scales the mesh. In its own program, the model matrix may be the identity.
      const isMadeByGuess =
        inspector.project.auto.includes('scene') && isWithinWorld(conflictingSpaces(conflict));
      return mendsGuess || isMadeByGuess ? { ...finding, severity: 'hint' } : finding;
    }
  }
  return unproven;
}

async function directionAsPoint({
  inspector,
  timeSampler,
  draw,
}: ProgramSubject): Promise<Finding | undefined> {
  const bindings = inspector.bindingContext(draw);
  const spaces = spacesOf(inspector.project, bindings, inspector.runnable(draw).shaders);
  for (const { direction, w, product } of spaces.translatedDirections.slice(0, MAX_TRIED)) {
    const { shader } = spaces[w.stage];
    if (!isTyped(shader, w.first)) continue;
    const fix = {
      title: 'Give it w = 0',
      edit: rewriteShader(bindings.name, shader, [replacement(spanOf(shader, w), '0.0')]),
    };
    if (!(await everChangesPicture(timeSampler, fix.edit))) continue;
    const name =
      direction.start && direction.meaning !== 'to-point' ? `“${direction.start.name}”` : 'This vector';
    const message = `${name} is a direction, but with w = 1 ${codeAt(spaces, product)} moves it like a point. The translation bends it, so the shading of ${quotedName(draw)} depends on where it stands. Give a direction w = 0.`;
    return spaceFinding(spaces, draw, 'direction-as-point', message, w, [fix]);
  }
  return undefined;
}

export default [
  {
    codes: ['mixed-spaces'],
    group: 'cause',
    when: ({ hasVertexFaults }) => !hasVertexFaults,
    run: mixedSpaces,
  },
  { codes: ['direction-as-point'], group: 'cause', run: directionAsPoint },
] satisfies SilentCheck[];
