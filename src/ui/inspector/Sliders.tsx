import { useMemo, type ReactNode } from 'react';
import { declaredBy } from '../../explain/report';
import { isMatrix } from '../../glsl/types';
import { setBinding } from '../../project/edits';
import { angleVariables } from '../../project/expressions';
import { findBinding } from '../../scene/bindings';
import { drawnBy } from '../../scene/program-use';
import { uniformNumbers } from '../../scene/uniform-values';
import { asValue, ValueEditor } from '../inspector/ValueEditor';
import { VariableSlider } from '../inspector/VariableSlider';
import { useViewer } from '../state/context';
import { useProject } from '../state/hooks';
import './Sliders.css';

/** Shows sliders for the uniforms that a program binds to a plain value, or leaves unset. */
function UniformSliders({ name, isNamed }: { name: string; isNamed: boolean }): ReactNode {
  const { store, preview } = useViewer();
  const project = useProject();
  const { includes, programs } = project;
  const { uniforms } = useMemo(() => declaredBy(programs[name], includes), [programs, name, includes]);
  const contexts = useMemo(() => drawnBy(project, name), [project, name]);
  return uniforms.map((uniform) => {
    const { type, used, length } = uniform;
    if (!used || length !== undefined || type.kind !== 'numeric' || isMatrix(type)) return null;
    const context = contexts.find((other) => {
      const found = findBinding(other, uniform, 0);
      return (
        !found ||
        ((!found.owner || 'program' in found.owner) &&
          (typeof found.binding !== 'string' || found.binding === uniform.initializer))
      );
    });
    if (!context) return null;
    const label = isNamed ? `${name}: ${uniform.name}` : uniform.name;
    return (
      <div key={uniform.name} className="row inline-value">
        <code className="name">{label}</code>
        <ValueEditor
          label={label}
          uniform={uniform}
          type={type}
          data={uniformNumbers(preview.evaluator(context.pass.index), context, uniform)}
          onChange={(next) =>
            store.edit(setBinding({ program: name }, uniform.name, asValue(type, next)), label)
          }
        />
      </div>
    );
  });
}

export function Sliders(): ReactNode {
  const project = useProject();
  const angles = useMemo(() => angleVariables(project), [project]);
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
