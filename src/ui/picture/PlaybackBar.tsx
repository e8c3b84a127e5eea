import { Pause, Play, SkipBack, SkipForward, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { playSteps } from '../../app/actions/playback';
import { heldAt, isMoving, valueOf } from '../../app/state/tween';
import { playingStep, playOrder } from '../../guides/composition';
import { stepExpression } from '../../project/nodes';
import type { Reading } from '../../project/types';
import { IconButton, Segmented } from '../controls/buttons';
import { Highlighted } from '../controls/ExpressionField';
import { useViewer } from '../state/context';
import { useLiveReadout, useSelected } from '../state/hooks';
import './PlaybackBar.css';

const READINGS: Readonly<Record<Reading, string>> = { fixed: '← Fixed frame', moving: 'Moving frame →' };
const EXPLANATIONS: Readonly<Record<Reading, string>> = {
  fixed: 'Right to left: each step moves the object in the frame that stays fixed.',
  moving: 'Left to right: each step moves the frame along its own axes.',
};

/** The controls that are shown while the selected node's steps are played. */
export function PlaybackBar(): ReactNode {
  const { store } = useViewer();
  useLiveReadout();
  const instance = useSelected();
  const { playback } = store.getState();
  if (!instance || !playback) return null;
  const { reading } = playback;
  const order = playOrder(instance.node, reading);
  const progress = Math.min(valueOf(playback.progress), order.length);
  const current = playingStep(instance.node, { reading, progress });
  const hold = (at: number): void => store.setPlayback({ reading, progress: heldAt(at) });
  const playTo = (stage: number): void => playSteps(store, instance, reading, progress, stage);
  return (
    <div className="playback" role="region" aria-label="Playing the steps">
      <div className="row tight wrap">
        <Segmented
          label="Reading"
          value={reading}
          options={READINGS}
          onChange={(next) => playSteps(store, instance, next)}
        />
        <IconButton
          label="One step back"
          icon={SkipBack}
          disabled={progress <= 0}
          run={() => playTo(Math.ceil(progress) - 1)}
        />
        {isMoving(playback.progress) ? (
          <IconButton label="Hold the steps" icon={Pause} run={() => hold(progress)} />
        ) : (
          <IconButton
            label="Play on"
            icon={Play}
            run={() => playSteps(store, instance, reading, progress < order.length ? progress : 0)}
          />
        )}
        <IconButton
          label="One step on"
          icon={SkipForward}
          disabled={progress >= order.length}
          run={() => playTo(Math.floor(progress) + 1)}
        />
        <input
          type="range"
          aria-label="Stage"
          min={0}
          max={order.length}
          step={0.01}
          value={progress}
          onChange={({ target }) => hold(target.valueAsNumber)}
        />
        <IconButton label="Stop playing the steps" icon={X} run={() => store.setPlayback(undefined)} />
      </div>
      <code className="factors">
        {playOrder(instance.node, 'moving').map((index) => (
          <span
            key={index}
            className={order.indexOf(index) < progress ? '' : 'is-waiting'}
            aria-current={index === current}
          >
            <Highlighted text={stepExpression(instance.node.transform?.[index] ?? '').replace(/\s+/g, ' ')} />
          </span>
        ))}
      </code>
      <small>{EXPLANATIONS[reading]}</small>
    </div>
  );
}
