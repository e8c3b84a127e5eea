import { useMemo, useState, type CSSProperties, type PointerEvent, type ReactNode } from 'react';
import { shownAngles } from '../../assist/slider-angles';
import { findSlider } from '../../notes/sliders';
import { UniformSlider } from '../inspector/UniformSlider';
import { VariableSlider } from '../inspector/VariableSlider';
import { useProject } from '../state/hooks';

/** A slider inside a sentence. */
export function InlineSlider({ name }: { name: string }): ReactNode {
  const project = useProject();
  const found = useMemo(() => findSlider(project, name), [project, name]);
  const isAngle = shownAngles(project).has(name);
  // Live values change the width of the text before the slider, which must not move it from under the pointer.
  const [held, setHeld] = useState<CSSProperties>();
  const hold = ({ currentTarget: { offsetLeft, offsetTop, offsetWidth } }: PointerEvent<HTMLElement>): void =>
    setHeld({ position: 'absolute', left: offsetLeft, top: offsetTop, width: offsetWidth });
  if (!found.ok) return <small className="error">{found.message}</small>;
  const label = `In the text: ${name}`;
  return (
    <span className="slider-room">
      <span
        style={held}
        onPointerDown={hold}
        onPointerUp={() => setHeld(undefined)}
        onPointerCancel={() => setHeld(undefined)}
      >
        {'variable' in found.value ? (
          <VariableSlider
            name={name}
            label={label}
            slider={found.value.variable}
            isAngle={isAngle}
            showsRange={false}
          />
        ) : (
          <UniformSlider label={label} {...found.value} />
        )}
      </span>
    </span>
  );
}
