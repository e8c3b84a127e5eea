import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { clamp, degrees, radians } from '../../math/scalar';
import { setNode } from '../../project/node-edits';
import { LIGHT_TYPES, type Light } from '../../project/types';
import { withLightDefaults } from '../../scene/lighting';
import { IconButton } from '../controls/buttons';
import { ColorRow } from '../controls/ColorField';
import { Menu } from '../controls/Menu';
import { NumberField, SliderRow } from '../controls/NumberField';
import { useViewer } from '../state/context';
import { UnusedNote } from './UnusedNote';

const FALLOFF_TERMS = ['constant', 'linear', 'quadratic'] as const;

export function LightFields({ name, light }: { name: string; light: Light }): ReactNode {
  const { store } = useViewer();
  const { type, color, ambient, specular, falloff, angle, softness, exponent } = withLightDefaults(light);
  const change = (changes: Light): void =>
    store.edit(setNode(name, { light: { ...light, ...changes } }), `light ${Object.keys(changes).join()}`);
  return (
    <section aria-label="Light">
      <div className="row tight">
        <h2 className="name">Light</h2>
        <Menu
          label="Kind of light"
          text={type}
          items={LIGHT_TYPES.map((kind) => ({ label: kind, run: () => change({ type: kind }) }))}
        />
        <IconButton
          label="Take the light off this node"
          icon={X}
          run={() => store.edit(setNode(name, { light: undefined }))}
        />
      </div>
      <ColorRow owner="Light" label="Colour" color={color} onChange={(next) => change({ color: next })} />
      <ColorRow
        owner="Light"
        label="Ambient"
        color={ambient}
        onChange={(next) => change({ ambient: next })}
      />
      <ColorRow
        owner="Light"
        label="Specular"
        color={specular}
        onChange={(next) => change({ specular: next })}
      />
      {type !== 'directional' && (
        <div
          className="row inline-value"
          title="The light is divided by constant + linear × distance + quadratic × distance²"
        >
          <span className="name">
            Falloff <small>1, d, d²</small>
          </span>
          {FALLOFF_TERMS.map((term, i) => (
            <NumberField
              key={term}
              label={`Falloff ${term}`}
              value={falloff[i]}
              onChange={(x) => change({ falloff: falloff.with(i, Math.max(0, x)) })}
            />
          ))}
        </div>
      )}
      {type === 'spot' && (
        <>
          <SliderRow
            label="Angle °"
            value={degrees(angle)}
            min={1}
            max={90}
            step={1}
            onChange={(x) => change({ angle: radians(clamp(x, 0, 180)) })}
          />
          <SliderRow
            label="Softness"
            value={softness}
            min={0}
            max={1}
            onChange={(x) => change({ softness: clamp(x, 0, 1) })}
          />
          <SliderRow
            label="Exponent"
            value={exponent}
            min={0}
            max={128}
            step={1}
            onChange={(x) => change({ exponent: Math.max(0, x) })}
          />
        </>
      )}
      {type !== 'point' && <small>It shines along this node’s −z. Turn it with the rotate gizmo.</small>}
      <UnusedNote kind="lights" />
    </section>
  );
}
