import { useMemo, type ReactNode } from 'react';
import { programOf } from '../../app/state/view-state';
import { declaredBy } from '../../explain/report';
import { allNodes } from '../../project/nodes';
import { mainPass } from '../../project/passes';
import { setAttribute } from '../../project/program-edits';
import { MATERIAL_TERMS, RIG_SOURCES, SUPPLIES } from '../../project/types';
import { attributeSource, findBindings } from '../../scene/bindings';
import { contextOf, drawnBy, shownContext } from '../../scene/program-use';
import { CheckRow } from '../controls/buttons';
import { Choice, MenuRow } from '../controls/Menu';
import { nodeItems } from '../controls/node-items';
import { LightFields } from '../scene/LightFields';
import { MaterialFields } from '../scene/MaterialFields';
import { Steps } from '../scene/Steps';
import { useApp } from '../state/context';
import { useAppState, useLiveReadout, useProject, useSelected } from '../state/hooks';
import { UniformRow } from './UniformRow';
import { useUniformSpaces } from './use-uniform-spaces';

export function UniformsPanel(): ReactNode {
  const { store, preview, commands } = useApp();
  useLiveReadout();
  const project = useProject();
  const name = useAppState((state) => state.program);
  const memoryOrder = useAppState((state) => state.memoryOrder);
  const selected = useSelected();
  const { includes } = project;
  const program = project.programs[name];
  const { uniforms, attributes } = useMemo(() => declaredBy(program, includes), [program, includes]);
  const everywhere = useMemo(() => drawnBy(project, name), [project, name]);
  const first =
    shownContext(
      everywhere,
      useAppState((state) => state.pass),
      selected?.address,
    ) ?? contextOf(project, name, mainPass(project));
  const evaluator = preview.evaluator(first.pass.index);
  const drawn = everywhere.flatMap(
    (other) => (other.pass.index === first.pass.index && other.instance) || [],
  );
  const isFrame =
    selected && !selected.node.light && !evaluator.quad && programOf(project, selected) === name;
  const context = isFrame ? { ...first, instance: selected } : first;
  const instance = evaluator.quad ? undefined : context.instance;
  const spaces = useUniformSpaces(project, context);
  const readsMaterial =
    attributes.some((attribute) =>
      MATERIAL_TERMS.some((term) => term === attributeSource(program, attribute.name)),
    ) ||
    uniforms.some((uniform) =>
      findBindings(context, uniform).some(
        (found) => typeof found?.binding === 'string' && /material\./i.test(found.binding),
      ),
    );
  const isFedByNode = (attribute: string): boolean =>
    [instance?.instancedBy?.node.attributes, instance?.mesh && evaluator.mesh(instance.mesh).arrays].some(
      (arrays) => arrays && Object.hasOwn(arrays, attribute),
    );
  const isRigged = allNodes(project.scene).some(({ node }) => node.skin ?? node.morph);
  const supplies = SUPPLIES.filter((supply) => isRigged || !RIG_SOURCES.some((source) => source === supply));
  const isShared = drawn.some((other) => other !== context.instance);
  const sharers =
    isShared && instance ? everywhere.filter(({ pass }) => pass.index === first.pass.index) : [];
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
                store.select,
              )
            }
          />
        </section>
      )}
      {!drawn.length && (
        <section>
          No node is drawn by “{name}”. Choose it as a node’s program in the Scene tab, or a pass’s in the
          Passes tab.
        </section>
      )}
      {selected?.node.light && <LightFields name={selected.node.name} light={selected.node.light} />}
      {instance && readsMaterial && <MaterialFields instance={instance} />}
      {!uniforms.length && <section>Declare a uniform in a shader, and it appears here.</section>}
      {uniforms.map((uniform) => (
        <UniformRow
          key={`${instance?.address} ${uniform.name}`}
          sharers={sharers}
          uniform={uniform}
          context={context}
          evaluator={evaluator}
          inferred={spaces?.get(uniform.name)}
        />
      ))}
      {instance && <Steps key={instance.address} address={instance.address} />}
      <section aria-label="Attributes">
        <h2>Attributes</h2>
        {attributes.map((attribute) =>
          isFedByNode(attribute.name) ? (
            <div key={attribute.name} className="row">
              <span className="name">{attribute.name}</span>
              <button
                className="quiet"
                onClick={() => store.select((instance?.instancedBy ?? instance)?.address, { panel: 'Scene' })}
              >
                From the node…
              </button>
            </div>
          ) : (
            <Choice
              key={attribute.name}
              label={attribute.name}
              value={`${attributeSource(program, attribute.name) ?? 'unset'}${Object.hasOwn(program.attributes, attribute.name) ? '' : ' (auto)'}`}
              options={['automatic', ...supplies]}
              onChange={(source) =>
                store.edit(setAttribute(name, attribute.name, source === 'automatic' ? undefined : source))
              }
            />
          ),
        )}
      </section>
      <section>
        <CheckRow
          label="Show matrices in memory order"
          checked={memoryOrder}
          onChange={commands.memoryOrder.run}
        />
      </section>
    </>
  );
}
