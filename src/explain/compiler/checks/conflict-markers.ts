import { CONFLICT_ADVICE, conflictMarkersIn, type ConflictMarker } from '../../../base/conflict-markers';
import { MAX_PROBLEMS_PER_SHADER, shaderFinding, type Finding } from '../../finding';
import type { CompilerCheck, ShaderContext } from '../check';
import { textFix } from '../text-fix';

const MESSAGE = `This is one of Git’s conflict markers, left by a merge that was not finished. ${CONFLICT_ADVICE}.`;

/** A conflict has up to four markers. */
const MAX_MARKERS = 4 * MAX_PROBLEMS_PER_SHADER;

/** Only a whole conflict has fixes. Each keeps the lines between two of its markers. */
function conflictFinding(context: ShaderContext, markers: readonly ConflictMarker[]): Finding {
  const [first, last] = [markers[0], markers[markers.length - 1]];
  const keep = (title: string, after: number): Finding['fixes'][number] => {
    const lines = context.shader.source.slice(markers[after].end, markers[after + 1].start);
    const text = lines.replace(/^\r?\n|\r?\n$/g, '');
    return textFix(context, title, [{ start: first.start, end: last.end, text }]);
  };
  const fixes = /^<\|?=>$/.test(markers.map(({ sign }) => sign).join(''))
    ? [keep('Keep the upper version', 0), keep('Keep the lower version', markers.length - 2)]
    : [];
  return shaderFinding(context.shader, 'conflict-markers', MESSAGE, first, fixes);
}

function conflicts(context: ShaderContext): Finding[] {
  const { files, comments } = context.shader;
  const groups = files.flatMap(({ text, base }) => {
    const found: ConflictMarker[][] = [];
    let depth = 0;
    for (const marker of conflictMarkersIn(text).slice(0, MAX_MARKERS)) {
      const start = base + marker.start;
      if (comments.some((comment) => comment.start < start && start < comment.end)) continue;
      if (!depth && (marker.sign === '<' || (found.at(-1)?.at(-1)?.sign ?? '>') === '>')) found.push([]);
      found.at(-1)?.push({ sign: marker.sign, start, end: base + marker.end });
      depth = Math.max(0, depth + Number(marker.sign === '<') - Number(marker.sign === '>'));
    }
    return found;
  });
  return groups.map((markers) => conflictFinding(context, markers));
}

export default [{ codes: ['conflict-markers'], group: 'refused', run: conflicts }] satisfies CompilerCheck[];
