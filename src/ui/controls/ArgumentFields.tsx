import type { ReactNode } from 'react';
import { argumentsOf, changeArguments, type Argument } from '../../expression/arguments';
import { builderCalls } from '../../expression/calls';
import { degrees, radians } from '../../math/scalar';
import type { Edit } from '../../project/edits';
import { isSlider, setSliders } from '../../project/variable-edits';
import { focusOf } from '../../scene/camera/optics';
import type { Evaluator } from '../../scene/evaluator';
import type { Instance } from '../../scene/instances';
import { NumberField } from './NumberField';
import './NumberGrid.css';

interface Props {
  label: string;
  text: string;
  evaluator: Evaluator;
  instance?: Instance;
  /** `sliders` is the edit that moves the slider variables which the changed argument uses. */
  onChange: (text: string, sliders: Edit) => void;
}

const FULL_NAMES: Readonly<Record<string, string | undefined>> = {
  l: 'left',
  r: 'right',
  b: 'bottom',
  t: 'top',
  n: 'near',
  f: 'far',
};
const VOLUMES: RegExp = /^(ortho|frustum|perspective|squish)/;

/**
 * Returns how much one dragged pixel adds. For a position it follows the scene's scale, so that it suits
 * scenes in world units and in pixels.
 */
function stepOf(evaluator: Evaluator, builder: string, { name, measure, values }: Argument): number {
  if (measure === 'angle') return 0.5;
  const isPlace = builder === 'translate' || (builder === 'lookAt' && name !== 'up');
  const size = isPlace ? focusOf(evaluator).halfHeight : Math.abs(values[0]);
  return 10 ** Math.max(-2, Math.floor(Math.log10(size)) - 2);
}

/** Shows a field for each numeric argument of an expression's matrix builders. Angles are shown in degrees. */
export function ArgumentFields({ label, text, evaluator, instance, onChange }: Props): ReactNode {
  const evaluate = (part: string): ReturnType<Evaluator['evaluate']> => evaluator.evaluate(part, instance);
  const calls = builderCalls(text);
  return calls.map(({ name: builder, args }, call) => (
    <div key={call} className="arguments">
      {calls.length > 1 && args.length > 0 && <small className="whole">{builder}</small>}
      {argumentsOf(text, call, evaluate).map((argument) => {
        const name = (VOLUMES.test(builder) && FULL_NAMES[argument.name]) || argument.name;
        const isAngle = argument.measure === 'angle';
        return (
          <div key={name} className={`argument ${argument.values.length > 1 ? 'whole' : ''}`}>
            <small>{name}</small>
            {argument.values.map((value, component) => (
              <NumberField
                key={component}
                label={[
                  label,
                  calls.length > 1 && builder,
                  name,
                  argument.values.length > 1 && 'xyzw'[component],
                ]
                  .filter(Boolean)
                  .join(' ')}
                value={isAngle ? degrees(value) : value}
                step={stepOf(evaluator, builder, argument)}
                onChange={(x) => {
                  const change = { argument, component, to: isAngle ? radians(x) : x };
                  const rewrite = changeArguments(text, [change], evaluate, (other) =>
                    isSlider(evaluator.project, other),
                  );
                  onChange(rewrite.text, setSliders(rewrite.sliders));
                }}
              />
            ))}
            {isAngle && '°'}
          </div>
        );
      })}
    </div>
  ));
}
