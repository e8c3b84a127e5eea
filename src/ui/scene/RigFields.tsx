import { useState, type ReactNode } from 'react';
import { constantValue } from '../../expression/edit';
import { changed } from '../../project/edits';
import { setNode } from '../../project/node-edits';
import { nodeNames } from '../../project/nodes';
import type { NodeAnimation, Skin } from '../../project/types';
import type { Instance } from '../../scene/instances';
import { nearestField, type FoundField } from '../../scene/rig-fields';
import { rigOf } from '../../scene/rig-of';
import { animationsOf } from '../../scene/rig-values';
import { CheckRow } from '../controls/buttons';
import { ExpressionField } from '../controls/ExpressionField';
import { Menu, MenuRow } from '../controls/Menu';
import { nodeItems } from '../controls/node-items';
import { SliderRow } from '../controls/NumberField';
import { useViewer } from '../state/context';
import { useProject } from '../state/hooks';

// The controls of animation, skins and morph targets. A node that has none of them shows nothing.

function AnimationFields({ found }: { found: FoundField<'animation'> }): ReactNode {
  const { store, preview } = useViewer();
  const { value, instance, written } = found;
  const { asset, clip, time = 'time', loop = true } = value;
  const { clips = [] } = animationsOf(preview.evaluator(), asset) ?? {};
  // A node that uses a model gets an animation of its own, so that each copy can play another clip.
  const change = (changes: Partial<NodeAnimation>, gesture?: string): void =>
    store.edit(setNode(instance.node.name, { animation: changed(value, changes) }), gesture);
  return (
    <section aria-label="Animation">
      <h2>Animation of “{instance.node.name}”</h2>
      <div className="pairs">
        <MenuRow
          label="Clip"
          text={clip ?? 'none'}
          items={[
            { label: 'none', detail: 'the pose at rest', run: () => change({ clip: undefined }) },
            ...clips.map(({ name, duration }) => ({
              label: name,
              detail: `${duration.toFixed(1)} s`,
              run: (): void => change({ clip: name }),
            })),
          ]}
        />
        <CheckRow label="Loop" checked={loop} onChange={(isOn) => change({ loop: isOn && undefined })} />
      </div>
      <div>
        <small>Seconds into the clip</small>
        <ExpressionField
          label="Seconds into the clip"
          text={time}
          path={`${written.path}.animation.time`}
          onChange={(text) => change({ time: text }, 'clip time')}
        />
      </div>
    </section>
  );
}

function MorphFields({ found: { value, written } }: { found: FoundField<'morph'> }): ReactNode {
  const { store } = useViewer();
  const [isOpen, setOpen] = useState(value.length <= 4);
  const change = (index: number, weight: number | string): void =>
    store.edit(setNode(written.node.name, { morph: value.with(index, weight) }), `morph ${index}`);
  const typed = (text: string): number | string =>
    (/^-?\d+(\.\d*[1-9])?$/.test(text) ? constantValue(text)?.data[0] : undefined) ?? text;
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Morph weights ({value.length})</summary>
      {isOpen &&
        value.map((weight, i) => (
          <div key={i}>
            <div>
              <small>Target {i}</small>
              <ExpressionField
                label={`Weight of target ${i}`}
                text={String(weight)}
                path={`${written.path}.morph[${i}]`}
                onChange={(text) => change(i, typed(text))}
              />
            </div>
            {typeof weight === 'number' && (
              <SliderRow
                label={`Weight ${i}`}
                value={weight}
                min={0}
                max={1}
                onChange={(x) => change(i, x)}
              />
            )}
          </div>
        ))}
    </details>
  );
}

function SkinFields({ found: { value, written } }: { found: FoundField<'skin'> }): ReactNode {
  const { store } = useViewer();
  const names = nodeNames(useProject().scene);
  const [isOpen, setOpen] = useState(false);
  const { joints, inverseBind = '' } = value;
  const change = (changes: Partial<Skin>, gesture?: string): void =>
    store.edit(setNode(written.node.name, { skin: changed(value, changes) }), gesture);
  const choices = (index: number): ReturnType<typeof nodeItems> =>
    nodeItems([...names], (name) => change({ joints: joints.toSpliced(index, 1, name) }));
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        Skin ({joints.length} {joints.length === 1 ? 'joint' : 'joints'})
      </summary>
      {isOpen && (
        <>
          <div className="pairs">
            {joints.map((name, i) => (
              <MenuRow
                key={i}
                label={`Joint ${i}`}
                text={name}
                items={() => [
                  ...(names.has(name)
                    ? [{ label: `Select “${name}”`, run: (): void => store.select(name) }]
                    : []),
                  ...(i && i === joints.length - 1
                    ? [{ label: 'Remove', run: (): void => change({ joints: joints.slice(0, i) }) }]
                    : []),
                  ...choices(i),
                ]}
              />
            ))}
            <Menu className="quiet" text="+ Add" label="Joint" items={() => choices(joints.length)} />
          </div>
          <div>
            <small>Inverse bind matrices</small>
            <ExpressionField
              label="Inverse bind matrices"
              text={inverseBind}
              path={`${written.path}.skin.inverseBind`}
              onChange={(text) => change({ inverseBind: text || undefined }, 'inverse bind')}
            />
          </div>
          <small>Left empty, they are the model’s own, or else the identity.</small>
        </>
      )}
    </details>
  );
}

export function RigFields({ instance }: { instance: Instance }): ReactNode {
  const { store, preview } = useViewer();
  const evaluator = preview.evaluator();
  const { graph } = evaluator;
  const { name } = instance.node;
  const rig = instance.mesh && rigOf(evaluator.mesh(instance.mesh));
  const targets = (rig?.targets.findLastIndex(({ position, normal }) => position ?? normal) ?? -1) + 1;
  const animation = nearestField(graph, instance, 'animation');
  const skin = (instance.node.skin ?? rig?.influences.at(0)) && nearestField(graph, instance, 'skin');
  const morph = (instance.node.morph ?? targets > 0) && nearestField(graph, instance, 'morph');
  const [lacksSkin, lacksMorph] = [!skin && Boolean(rig?.influences.length), !morph && targets > 0];
  return (
    <>
      {animation && <AnimationFields found={animation} />}
      {[skin, morph, lacksSkin, lacksMorph].some(Boolean) && (
        <section aria-label="Skin and morph targets">
          {skin && <SkinFields found={skin} />}
          {morph && <MorphFields found={morph} />}
          {lacksSkin && (
            <Menu
              className="quiet"
              text="+ Skin"
              heading="Its first joint"
              items={() =>
                nodeItems([...nodeNames(evaluator.project.scene)], (joint) =>
                  store.edit(setNode(name, { skin: { joints: [joint] } })),
                )
              }
            />
          )}
          {lacksMorph && (
            <button
              className="quiet"
              onClick={() => store.edit(setNode(name, { morph: new Array<number>(targets).fill(0) }))}
            >
              + Morph weights
            </button>
          )}
        </section>
      )}
    </>
  );
}
