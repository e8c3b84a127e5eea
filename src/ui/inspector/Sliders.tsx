import { useMemo, type ReactNode } from 'react';
import { shownAngles } from '../../assist/slider-angles';
import { slidableUniforms } from '../../explain/slidable-uniforms';
import { useProject } from '../state/hooks';
import { UniformSlider } from './UniformSlider';
import { VariableSlider } from './VariableSlider';
import './Sliders.css';

function UniformSliders({ name, isNamed }: { name: string; isNamed: boolean }): ReactNode {
  const project = useProject();
  return useMemo(() => slidableUniforms(project, name), [project, name]).map((slidable) => {
    const label = isNamed ? `${name}: ${slidable.uniform.name}` : slidable.uniform.name;
    return (
      <div key={label} className="row inline-value">
        <code className="name">{label}</code>
        <UniformSlider label={label} {...slidable} />
      </div>
    );
  });
}

export function Sliders(): ReactNode {
  const project = useProject();
  const angles = shownAngles(project);
  const programs = Object.keys(project.programs).filter((name) => !project.programs[name].copyOf);
  return (
    <div className="sliders" role="group" aria-label="Sliders">
      {Object.entries(project.variables).map(
        ([name, slider]) =>
          typeof slider === 'object' && (
            <div key={name} className="row inline-value">
              <code className="name">{name}</code>
              <VariableSlider name={name} slider={slider} isAngle={angles.has(name)} showsRange={false} />
            </div>
          ),
      )}
      {programs.map((name) => (
        <UniformSliders key={name} name={name} isNamed={programs.length > 1} />
      ))}
    </div>
  );
}
