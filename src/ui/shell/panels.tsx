/** The panels that the wide and the narrow layout share. */
import type { ReactNode } from 'react';
import type { Tab } from '../../app/state/view-state';
import type { Stage } from '../../glsl/diagnostic';
import { CameraPanel } from '../camera/CameraPanel';
import { PanelBoundary } from '../controls/PanelBoundary';
import { UniformsPanel } from '../inspector/UniformsPanel';
import { PassesPanel } from '../passes/PassesPanel';
import { Picture } from '../picture/Picture';
import { ScenePanel } from '../scene/ScenePanel';

export const STAGE_LABELS: Readonly<Record<Stage, string>> = { vertex: 'Vertex', fragment: 'Fragment' };

export const INSPECTOR: Partial<Record<Tab, ReactNode>> = {
  Uniforms: <UniformsPanel />,
  Scene: <ScenePanel />,
  Camera: <CameraPanel />,
  Passes: <PassesPanel />,
};

export const PICTURE: ReactNode = (
  <PanelBoundary name="The picture">
    <Picture />
  </PanelBoundary>
);
