import { sourcesOf, type FramePass } from '../../../scene/frame';
import type { Finding } from '../../finding';
import { SPECK_PIXELS } from '../../pass-inspector';
import type { PassSubject, SilentCheck } from '../check';
import { colorSourceOf, lastColorWrite } from '../color-output';
import { drawFinding, quotedName } from '../draw-finding';

/** A video is not moved to the times that checks sample, so only its present frame is known. */
const readsVideo = (passes: readonly FramePass[]): boolean =>
  [...new Set(sourcesOf(passes).map((source) => (source.kind === 'pass' ? source.pass : source.kind)))].some(
    (read) => (typeof read === 'object' ? readsVideo([read]) : read === 'video'),
  );

/** Finds a draw that covers pixels of an empty picture, so that its colour must be black or the background's. */
async function sameAsBackground({ inspector, draws }: PassSubject): Promise<Finding | undefined> {
  const [counts, { size }] = [await inspector.fragmentCounts(), await inspector.picture()];
  const draw = draws.find((other) => (counts.get(other)?.all ?? 0) > Math.min(SPECK_PIXELS, size.width - 1));
  if (!draw) return undefined;
  const { fragment } = inspector.runnable(draw).shaders;
  const isBlack =
    (await inspector.picture()).drawn > 0 ||
    Math.max(...inspector.evaluator.view.background.slice(0, 3)) < 0.01;
  const when = readsVideo(inspector.frame.passes) ? ' at this time of the video' : '';
  const message =
    isBlack && colorSourceOf(fragment) !== 'literal'
      ? `${quotedName(draw)} is drawn, but its colour comes out black all over${when}. Pin a pixel to see on which line it becomes 0.`
      : `${quotedName(draw)} is drawn, but in the background’s own colour${when}. Change one of the two.`;
  return drawFinding(draw, 'same-as-background', message, [], fragment, lastColorWrite(fragment));
}

export default [
  { codes: ['same-as-background'], group: 'empty-pass', run: sameAsBackground },
] satisfies SilentCheck[];
