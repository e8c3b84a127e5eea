import { useMemo, type CSSProperties, type ReactNode } from 'react';
import { shownAngles } from '../../assist/slider-angles';
import { slidableUniforms } from '../../explain/slidable-uniforms';
import { sizeOf } from '../../glsl/types';
import { useProject } from '../state/hooks';
import { UniformSlider } from './UniformSlider';
import { VariableSlider } from './VariableSlider';
import './Sliders.css';

/** The project's slider variables, and the uniforms that have a value. With `isBrief`, colours and vectors are left to the inspector. */
export function Sliders({ isBrief = false }: { isBrief?: boolean }): ReactNode {
  const project = useProject();
  const angles = shownAngles(project);
  const uniforms = useMemo(
    () =>
      Object.keys(project.programs)
        .filter((name) => !project.programs[name].copyOf)
        .flatMap((name) => slidableUniforms(project, name))
        .filter(({ type }) => !isBrief || sizeOf(type) === 1),
    [project, isBrief],
  );
  const namesProgram = new Set(uniforms.map(({ context }) => context.name)).size > 1;
  const rows = [
    ...Object.entries(project.variables).flatMap(([name, slider]) =>
      typeof slider === 'object'
        ? {
            key: name,
            label: name,
            control: (
              <VariableSlider name={name} slider={slider} isAngle={angles.has(name)} showsRange={false} />
            ),
          }
        : [],
    ),
    ...uniforms.map((slidable) => {
      const key = `${slidable.context.name}: ${slidable.uniform.name}`;
      const label = namesProgram ? key : slidable.uniform.name;
      return { key, label, control: <UniformSlider label={label} {...slidable} /> };
    }),
  ];
  const longest = rows.reduce((most, { label }) => Math.max(most, label.length), 0);
  return (
    <div
      className="sliders"
      role="group"
      aria-label="Sliders"
      style={{ '--name-width': `${longest + 0.5}ch` } as CSSProperties}
    >
      {rows.map(({ key, label, control }) => (
        <div key={key} className="row inline-value">
          <code className="name">{label}</code>
          {control}
        </div>
      ))}
    </div>
  );
}
