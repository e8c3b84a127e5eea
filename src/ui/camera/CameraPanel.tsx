import type { ReactNode } from 'react';
import { changeCamera } from '../../app/actions/camera-control';
import { makeEyeNode } from '../../app/actions/view-actions';
import type { Store } from '../../app/state/store';
import { soleCall } from '../../expression/calls';
import { setEveryFrontFace } from '../../project/pass-edits';
import { cameraOf } from '../../project/passes';
import { CLIP_DEPTHS, CLIP_YS, type Camera } from '../../project/types';
import { conventionOf, CONVENTIONS, converted } from '../../scene/camera/conventions';
import { eyeNodeOf, lookAtFor, viewFromNode } from '../../scene/camera/eye';
import { projectionCall, withProjectionKind, type ProjectionKind } from '../../scene/camera/projection-kinds';
import { STOCK_CAMERAS } from '../../scene/camera/stock';
import type { Evaluator } from '../../scene/evaluator';
import { ArgumentFields } from '../controls/ArgumentFields';
import { Segmented, SegmentedRow } from '../controls/buttons';
import { ExpressionField, Highlighted } from '../controls/ExpressionField';
import { MatrixGrid } from '../controls/MatrixGrid';
import { Choice, Menu, MenuRow, type MenuItem } from '../controls/Menu';
import { nodeItems } from '../controls/node-items';
import { DepthPlot } from '../spaces/DepthPlot';
import { useApp, useViewer } from '../state/context';
import { useAppState, useLiveReadout, useProject } from '../state/hooks';
import { FixedCanvas } from './FixedCanvas';
import { ViewPicker } from './ViewPicker';
import './CameraPanel.css';

const KINDS: Readonly<Record<ProjectionKind, string>> = {
  perspective: 'perspective',
  frustum: 'frustum',
  ortho: 'ortho',
};

const stockItems = (store: Store): MenuItem[] =>
  Object.values(STOCK_CAMERAS).map(({ label, camera, frontFace }) => ({
    label,
    run: () => changeCamera(store, structuredClone(camera), undefined, setEveryFrontFace(frontFace)),
  }));

function CameraPart({
  part,
  camera,
  evaluator,
  children,
}: {
  part: 'view' | 'projection';
  camera: Camera;
  evaluator: Evaluator;
  children: ReactNode;
}): ReactNode {
  const { store } = useViewer();
  return (
    <section aria-label={part}>
      <div className="row camera-part">
        <code className="name">
          <Highlighted text={part} />
        </code>
        {children}
      </div>
      <ExpressionField
        label={part}
        text={camera[part]}
        path={`${evaluator.view.cameraPath}.${part}`}
        onChange={(text) => changeCamera(store, { [part]: text }, part)}
      />
      <ArgumentFields
        label={part}
        text={camera[part]}
        evaluator={evaluator}
        onChange={(text, sliders) => changeCamera(store, { [part]: text }, part, sliders)}
      />
      <MatrixGrid label={part} data={evaluator.matrix(part)} rows={4} isProjection={part === 'projection'} />
    </section>
  );
}

export function CameraPanel(): ReactNode {
  const app = useApp();
  const { store, preview, commands } = app;
  useLiveReadout();
  const evaluator = preview.evaluator();
  const { camera } = cameraOf(useProject(), evaluator.view.index);
  const { clip } = camera;
  const isFlying = useAppState(({ gizmo }) => gizmo === 'fly');
  const eyeNode = eyeNodeOf(camera.view);
  const eyes = (): MenuItem[] => [
    {
      label: 'lookAt',
      detail: 'from where it is now',
      run: () => changeCamera(store, { view: lookAtFor(evaluator) }),
    },
    { label: 'A new node', detail: 'where it is now', run: () => makeEyeNode(app) },
    ...nodeItems(
      evaluator.graph.instances.map(({ address }) => address),
      (address) => changeCamera(store, { view: viewFromNode(address) }),
    ),
  ];
  const switchKind = (kind: ProjectionKind): void => {
    const switched = withProjectionKind(evaluator, kind);
    if (!switched)
      return store.notify(
        'The projection encloses no volume, so there is no framing to keep. Mend it first.',
      );
    changeCamera(store, switched);
    if (projectionCall(switched.projection)?.name !== kind)
      store.notify('This volume is off centre, which perspective cannot say, so it is a frustum.');
  };
  const kind = projectionCall(camera.projection)?.name as ProjectionKind | undefined;
  return (
    <>
      <ViewPicker />
      <CameraPart part="view" camera={camera} evaluator={evaluator}>
        <Menu
          label="Eye"
          text={
            eyeNode ? `node ${eyeNode}` : soleCall(camera.view)?.name === 'lookAt' ? 'lookAt' : 'expression'
          }
          items={eyes}
        />
      </CameraPart>
      <CameraPart part="projection" camera={camera} evaluator={evaluator}>
        <Segmented
          label="Kind of projection"
          value={kind}
          options={KINDS}
          onChange={(next) => next !== kind && switchKind(next)}
        />
      </CameraPart>
      <section className="row wrap">
        <button onClick={commands.frameAll.run}>Frame all</button>
        <button onClick={commands.frameSelection.run}>Frame selection</button>
        <Menu className="" text="Start from" items={stockItems(store)} />
      </section>
      <section>
        <SegmentedRow
          label="In the picture"
          value={isFlying ? 'fly' : 'move'}
          options={{ move: 'Orbit', fly: 'Fly' }}
          onChange={store.setGizmo}
        />
      </section>
      <section aria-label="Clip volume">
        <h2>How gl_Position is read</h2>
        <MenuRow
          label="Convention"
          text={conventionOf(clip).label}
          items={CONVENTIONS.map((other) => ({
            label: other.label,
            detail: `z ${other.depth}, y ${other.y}`,
            run: () => changeCamera(store, converted(camera, other)),
          }))}
        />
        <small>
          That converts the projection too, so the picture stays. The two below change only the reading.
        </small>
        <Choice
          label="Depth"
          value={clip.depth}
          options={CLIP_DEPTHS}
          onChange={(depth) => changeCamera(store, { clip: { ...clip, depth } })}
        />
        <Choice
          label="y points"
          value={clip.y}
          options={CLIP_YS}
          onChange={(y) => changeCamera(store, { clip: { ...clip, y } })}
        />
        <DepthPlot evaluator={evaluator} />
      </section>
      <FixedCanvas />
    </>
  );
}
