import { Layers, MousePointer2, Move, Pipette, Plane, RotateCw, Scaling, Scan } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { LABELS } from '../../app/actions/labels';
import { OVERLAYS } from '../../project/types';
import { Segmented } from '../controls/buttons';
import { IconLabel } from '../controls/IconLabel';
import { Menu } from '../controls/Menu';
import { useApp } from '../state/context';
import { useAppState } from '../state/hooks';
import './PictureBar.css';

const TOOL_ICONS = { none: MousePointer2, move: Move, rotate: RotateCw, scale: Scaling, fly: Plane };

export function PictureBar(): ReactNode {
  const { store, probes, commands } = useApp();
  const layout = useAppState((state) => state.layout);
  const gizmo = useAppState((state) => state.gizmo);
  const overlays = useAppState((state) => state.overlays);
  const isPinning = useStore(probes.store, (state) => state.isPinning);
  const switches = OVERLAYS.map((overlay) => ({
    label: LABELS.overlay[overlay],
    isChecked: overlays.includes(overlay),
    run: (): void => store.toggleOverlay(overlay),
  }));
  return (
    <div className="bar picture-bar">
      <Segmented
        label="Show"
        value={layout}
        options={LABELS.layout}
        onChange={(next) => store.setLayout(next)}
      />
      {layout !== 'spaces' && (
        <Segmented
          label="Tool"
          value={gizmo}
          options={LABELS.gizmo}
          icons={TOOL_ICONS}
          onChange={(next) => store.setGizmo(next)}
        />
      )}
      {layout !== 'spaces' && (
        <button
          className="quiet icon"
          aria-label="Pin a pixel"
          title="Pin a pixel (Alt+click, or P)"
          aria-pressed={isPinning}
          onClick={() => (isPinning ? probes.pin(undefined) : probes.startPinning())}
        >
          <Pipette size={15} />
        </button>
      )}
      <span className="name" />
      <Menu
        className="quiet"
        text="Overlays"
        icon={<IconLabel icon={Layers} text="Overlays" />}
        items={switches}
      />
      <button
        className="quiet frame-all"
        aria-label="Frame all"
        title="Frame all"
        onClick={commands.frameAll.run}
      >
        <IconLabel icon={Scan} text="Frame all" />
      </button>
    </div>
  );
}
