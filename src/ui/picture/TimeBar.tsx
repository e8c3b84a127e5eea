import { Pause, Play, RotateCcw, StepBack, StepForward } from 'lucide-react';
import { useEffect, useReducer, type ReactNode } from 'react';
import { IconButton } from '../controls/buttons';
import { Slider } from '../controls/NumberField';
import { useApp } from '../state/context';
import { useAppState } from '../state/hooks';
import { READOUT_INTERVAL } from '../state/panel-updates';
import './TimeBar.css';

export function TimeBar(): ReactNode {
  const { clock, commands } = useApp();
  const playing = useAppState((state) => state.playing);
  const [, tick] = useReducer((count: number) => count + 1, 0);
  useAppState((state) => state.pausedAt);
  useEffect(() => {
    const timer = playing ? setInterval(tick, READOUT_INTERVAL) : undefined;
    return () => clearInterval(timer);
  }, [playing]);
  const { time } = clock;
  const buttons = [
    [{ ...commands.play, label: playing ? 'Pause' : 'Play' }, playing ? Pause : Play],
    [commands.stepBack, StepBack],
    [commands.stepForward, StepForward],
    [commands.resetTime, RotateCcw],
  ] as const;
  return (
    <div className="bar time">
      {buttons.map(([{ label, run }, icon], i) => (
        <IconButton key={i} label={label} icon={icon} run={run} />
      ))}
      <Slider
        label="Time"
        value={time}
        min={0}
        max={10 * Math.max(1, Math.ceil(time / 10))}
        step={0.01}
        onChange={(to) => clock.seek(to, false)}
      />
      s
    </div>
  );
}
