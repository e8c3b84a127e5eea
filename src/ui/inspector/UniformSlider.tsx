import type { ReactNode } from 'react';
import type { SlidableUniform } from '../../explain/slidable-uniforms';
import { setBinding } from '../../project/edits';
import { uniformNumbers } from '../../scene/uniform-values';
import { useViewer } from '../state/context';
import { asValue, ValueEditor } from './ValueEditor';

/** The widget for a program's own value of a uniform. */
export function UniformSlider({
  label,
  uniform,
  type,
  context,
}: SlidableUniform & { label: string }): ReactNode {
  const { store, preview } = useViewer();
  return (
    <ValueEditor
      label={label}
      uniform={uniform}
      type={type}
      data={uniformNumbers(preview.evaluator(context.pass.index), context, uniform)}
      onChange={(next) =>
        store.edit(setBinding({ program: context.name }, uniform.name, asValue(type, next)), label)
      }
    />
  );
}
