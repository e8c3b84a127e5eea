import type { ReactNode } from 'react';
import { LABELS } from '../../app/actions/labels';
import { liveEvaluator } from '../../app/drawing/evaluation';
import {
  clickSpaces,
  goToSpace,
  moveSpacesCamera,
  objectOf,
  refitSpaces,
  spacesBox,
} from '../../app/drawing/spaces-view';
import { spacesSurface } from '../../app/drawing/surface';
import { store } from '../../app/state/store';
import { heldAt, valueOf } from '../../app/state/tween';
import { chainOf, OBJECT, SCREEN } from '../../guides/spaces/chain';
import { passesOf } from '../../project/passes';
import { SPACES } from '../../project/types';
import { Segmented } from '../controls/buttons';
import type { Controls } from '../controls/gestures';
import { Menu } from '../controls/Menu';
import { Viewport } from '../controls/Viewport';
import { useLiveReadout } from '../hooks';
import { DepthPlot } from './DepthPlot';
import { VertexStrip } from './VertexStrip';

const CONTROLS: Controls = {
  surface: spacesSurface,
  enter: spacesBox,
  move: moveSpacesCamera,
  click: clickSpaces,
  frame: refitSpaces,
};

const CAPTIONS: readonly string[] = [
  'The node’s own coordinates',
  'After model: every node in one frame',
  'After view: the eye is at the origin',
  'After projection: x, y and z, with w left out',
  'After the divide by w: the volume is a box',
  'After the viewport: pixels, and depth from 0 to 1',
];

/** What cannot be undone, when the output can be taken back no further than a space. */
const SINGULAR: readonly string[] = ['', 'model', 'view', 'projection'];

/** `status` lies over the picture. */
export function SpacesView({ status }: { status?: ReactNode }): ReactNode {
  useLiveReadout();
  const { space, overlays } = store.getState();
  const evaluator = liveEvaluator();
  const object = objectOf(evaluator);
  const { earliest } = chainOf(evaluator, object);
  const position = valueOf(space);
  const nearest = Math.max(Math.round(position), earliest);
  const passes = passesOf(evaluator.project);
  const caption = nearest === OBJECT && object ? `The coordinates of “${object.address}”` : CAPTIONS[nearest];
  return (
    <div className="column spaces">
      <Viewport controls={CONTROLS} name="Spaces">
        <p className="caption">
          {caption}
          {position < earliest && (
            <span className="warning">
              . {SINGULAR[earliest]} is singular, so nothing earlier can be shown.
            </span>
          )}
        </p>
        {overlays.includes('depth') && <DepthPlot evaluator={evaluator} />}
        {status}
      </Viewport>
      <div className="bar space-bar">
        {passes.length > 1 && (
          <Menu
            label="View shown from outside"
            text={evaluator.view.name}
            items={passes.map(({ name }, pass) => ({ label: name, run: () => store.setState({ pass }) }))}
          />
        )}
        <Segmented
          label="Space"
          value={SPACES[Math.round(position)]}
          options={LABELS.space}
          onChange={(next) => goToSpace(SPACES.indexOf(next))}
        />
        <input
          type="range"
          aria-label="Move through the spaces"
          aria-valuetext={LABELS.space[SPACES[Math.round(position)]]}
          min={OBJECT}
          max={SCREEN}
          step={0.01}
          value={position}
          onChange={({ target }) => store.setState({ space: heldAt(target.valueAsNumber) })}
        />
      </div>
      <VertexStrip evaluator={evaluator} />
    </div>
  );
}
