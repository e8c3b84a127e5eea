import { useMemo, type ReactNode } from 'react';
import { COMMANDS } from '../../app/commands';
import { edit } from '../../app/editing';
import { liveEvaluator } from '../../app/evaluation';
import { select } from '../../app/selection';
import { programOf } from '../../app/showing';
import { declaredBy } from '../../explain/report';
import { setAttribute } from '../../project/edits';
import { ATTRIBUTE_SOURCES } from '../../project/types';
import { attributeSource, drawnBy } from '../../scene/frame';
import { CheckRow } from '../controls/buttons';
import { Choice, MenuRow } from '../controls/Menu';
import { nodeItems } from '../controls/node-items';
import { useApp, useLiveReadout, useProject, useSelected } from '../hooks';
import { Steps } from '../scene/Steps';
import { UniformRow } from './UniformRow';

export function UniformsPanel(): ReactNode {
  useLiveReadout();
  const project = useProject();
  const name = useApp((state) => state.program);
  const memoryOrder = useApp((state) => state.memoryOrder);
  const selected = useSelected();
  const program = project.programs[name];
  const { uniforms, attributes } = useMemo(() => declaredBy(program), [program]);
  const evaluator = liveEvaluator();
  const drawn = drawnBy(project, evaluator.graph.instances, name);
  const instance = selected && programOf(project, selected) === name ? selected : drawn.at(0);
  const isShared = drawn.some((other) => other !== instance);
  return (
    <>
      {isShared && (
        <section>
          <MenuRow
            label="Values for"
            text={instance?.address ?? ''}
            items={() =>
              nodeItems(
                drawn.map(({ address }) => address),
                select,
              )
            }
          />
        </section>
      )}
      {!drawn.length && (
        <section>No node is drawn by “{name}”. Choose it as a node’s program in the Scene tab.</section>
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
      {instance && <Steps key={instance.address} address={instance.address} />}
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
        <CheckRow
          label="Show matrices in memory order"
          checked={memoryOrder}
          onChange={COMMANDS.memoryOrder.run}
        />
      </section>
    </>
  );
}
