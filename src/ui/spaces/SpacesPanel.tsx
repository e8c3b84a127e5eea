import type { ReactNode } from 'react';
import { LABELS } from '../../app/actions/labels';
import { goToSpace } from '../../app/actions/spaces-actions';
import { objectOf } from '../../app/drawing/spaces-view';
import { heldAt, valueOf } from '../../app/state/tween';
import { spaceMatricesOf } from '../../guides/spaces/chain';
import { OBJECT, SCREEN } from '../../guides/spaces/space-indexes';
import { passesOf } from '../../project/passes';
import { SPACES } from '../../project/types';
import { Segmented } from '../controls/buttons';
import { Menu } from '../controls/Menu';
import { useViewer } from '../state/context';
import { useLiveReadout } from '../state/hooks';
import { spacesControls } from '../viewport/editing-controls';
import { Viewport } from '../viewport/Viewport';
import { DepthPlot } from './DepthPlot';
import { VertexStrip } from './VertexStrip';
import './SpacesPanel.css';

const CAPTIONS: readonly string[] = [
  'The node’s own coordinates',
  'After model: every node in one frame',
  'After view: the eye is at the origin',
  'After projection: x, y and z, with w left out',
  'After the divide by w: the volume is a box',
  'After the viewport: pixels, and depth from 0 to 1',
];

/**
 * The name of the singular matrix, indexed by the earliest space to which the shader's output can be
 * transformed back.
 */
const SINGULAR: readonly string[] = ['', 'model', 'view', 'projection'];

/** The Spaces view with its controls. The children are shown over the picture. */
export function SpacesPanel({ children }: { children: ReactNode }): ReactNode {
  const { store, preview } = useViewer();
  useLiveReadout();
  const { space, overlays } = store.getState();
  const evaluator = preview.evaluator();
  const object = objectOf(store, evaluator);
  const { earliest } = spaceMatricesOf(evaluator, object);
  const position = valueOf(space);
  const nearest = Math.max(Math.round(position), earliest);
  const passes = passesOf(evaluator.project);
  const caption = nearest === OBJECT && object ? `The coordinates of “${object.address}”` : CAPTIONS[nearest];
  return (
    <div className="column spaces">
      <Viewport controlsOf={spacesControls} name="Spaces">
        <p className="caption">
          {caption}
          {position < earliest && (
            <span className="warning">
              . {SINGULAR[earliest]} is singular, so nothing earlier can be shown.
            </span>
          )}
        </p>
        {overlays.includes('depth') && <DepthPlot evaluator={evaluator} />}
        {children}
      </Viewport>
      <div className="bar space-bar">
        {passes.length > 1 && (
          <Menu
            label="View shown from outside"
            text={evaluator.view.name}
            items={passes.map(({ name }, pass) => ({ label: name, run: () => store.setPass(pass) }))}
          />
        )}
        <Segmented
          label="Space"
          value={SPACES[Math.round(position)]}
          options={LABELS.space}
          onChange={(next) => goToSpace(store, SPACES.indexOf(next))}
        />
        <input
          type="range"
          aria-label="Move through the spaces"
          aria-valuetext={LABELS.space[SPACES[Math.round(position)]]}
          min={OBJECT}
          max={SCREEN}
          step={0.01}
          value={position}
          onChange={({ target }) => store.setSpace(heldAt(target.valueAsNumber))}
        />
      </div>
      <VertexStrip evaluator={evaluator} />
    </div>
  );
}
