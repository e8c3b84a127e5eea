import { X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { IconButton } from '../controls/buttons';
import { useApp } from '../state/context';
import './FrameTime.css';

/** The time between two readings, in milliseconds. */
const INTERVAL = 500;

/** Shows how long frames take. React only gives the text its place. */
export function FrameTime(): ReactNode {
  const { frameTimer, commands } = useApp();
  const isOn = useStore(frameTimer.store, (state) => state.isOn);
  const text = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    if (!isOn) return;
    let [times, rate] = ['Timing…', 'still'];
    const timer = setInterval(() => {
      const taken = frameTimer.take();
      if (taken) {
        times = `CPU ${taken.cpu.toFixed(1)} ms · GPU done ${taken.finished.toFixed(1)} ms`;
        // A frame that lasts through several readings would otherwise count as one in each.
        const perSecond = Math.min(taken.rate, 1000 / taken.finished);
        rate = `${perSecond.toFixed(perSecond < 10 ? 1 : 0)} fps`;
      } else if (!frameTimer.isDrawing) rate = 'still';
      if (text.current) text.current.textContent = `${times} · ${rate}`;
    }, INTERVAL);
    return () => clearInterval(timer);
  }, [frameTimer, isOn]);
  return (
    isOn && (
      <div className="readout frame-time" role="group" aria-label="Frame time">
        <span ref={text} />
        <IconButton label="Hide the frame time" icon={X} run={commands.frameTime.run} />
      </div>
    )
  );
}
