import { useMemo, useState, type ReactNode } from 'react';
import { COMMANDS } from '../../app/commands';
import { edit } from '../../app/editing';
import { liveEvaluator } from '../../app/frame-loop';
import { declaredBy } from '../../explain/report';
import { setAttribute } from '../../project/edits';
import { ATTRIBUTE_SOURCES } from '../../project/types';
import { attributeSource, drawnBy } from '../../scene/frame';
import { Choice } from '../controls/Menu';
import { useApp, useLiveReadout, useProject } from '../hooks';
import { UniformRow } from './UniformRow';
import { Variables } from './Variables';

const MAX_LISTED_NODES = 200;

export function UniformsPanel(): ReactNode {
  useLiveReadout();
  const project = useProject();
  const name = useApp((state) => state.program);
  const memoryOrder = useApp((state) => state.memoryOrder);
  const [address, setAddress] = useState<string>();
  const program = project.programs[name];
  const { uniforms, attributes } = useMemo(() => declaredBy(program), [program]);
  const evaluator = liveEvaluator();
  const drawn = drawnBy(project, evaluator.graph.instances, name).slice(0, MAX_LISTED_NODES);
  const instance = drawn.find((other) => other.address === address) ?? drawn.at(0);
  return (
    <>
      {drawn.length > 1 && (
        <section>
          <Choice
            label="Values for"
            value={instance?.address ?? ''}
            options={drawn.map((other) => other.address)}
            onChange={setAddress}
          />
        </section>
      )}
      {!uniforms.length && <section>Declare a uniform in a shader, and it appears here.</section>}
      {uniforms.map((uniform) => (
        <UniformRow
          key={uniform.name}
          uniform={uniform}
          context={{ name, program, instance }}
          evaluator={evaluator}
        />
      ))}
      <Variables />
      <section aria-label="Attributes">
        <h2>Attributes</h2>
        {attributes.map((attribute) => (
          <Choice
            key={attribute.name}
            label={attribute.name}
            value={`${attributeSource(program, attribute.name) ?? 'unset'}${Object.hasOwn(program.attributes, attribute.name) ? '' : ' (auto)'}`}
            options={['automatic', ...ATTRIBUTE_SOURCES]}
            onChange={(source) =>
              edit(setAttribute(name, attribute.name, source === 'automatic' ? undefined : source))
            }
          />
        ))}
      </section>
      <section>
        <label className="row">
          <span className="name">Show matrices in memory order</span>
          <input type="checkbox" checked={memoryOrder} onChange={COMMANDS.memoryOrder.run} />
        </label>
      </section>
    </>
  );
}
