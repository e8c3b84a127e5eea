import { Pause, Play, RotateCcw, StepBack, StepForward } from 'lucide-react';
import { useEffect, useReducer, type ReactNode } from 'react';
import { COMMANDS } from '../../app/actions/commands';
import { currentTime, setTime } from '../../app/state/clock';
import { IconButton } from '../controls/buttons';
import { Slider } from '../controls/NumberField';
import { READOUT_INTERVAL, useApp } from '../hooks';

export function TimeBar(): ReactNode {
  const playing = useApp((state) => state.playing);
  const [, tick] = useReducer((count: number) => count + 1, 0);
  useApp((state) => state.pausedAt);
  useEffect(() => {
    const timer = playing ? setInterval(tick, READOUT_INTERVAL) : undefined;
    return () => clearInterval(timer);
  }, [playing]);
  const time = currentTime();
  const buttons = [
    [{ ...COMMANDS.play, label: playing ? 'Pause' : 'Play' }, playing ? Pause : Play],
    [COMMANDS.stepBack, StepBack],
    [COMMANDS.stepForward, StepForward],
    [COMMANDS.resetTime, RotateCcw],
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
        onChange={(to) => setTime(to, false)}
      />
      s
    </div>
  );
}
