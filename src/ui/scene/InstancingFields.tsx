import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { editTree } from '../../app/actions/node-actions';
import { programOf } from '../../app/state/view-state';
import { declaredBy } from '../../explain/report';
import type { StageInput } from '../../glsl/interface';
import { sizeOf } from '../../glsl/types';
import { clamp } from '../../math/scalar';
import { changeList, setNodeAttribute, writtenMeshOf } from '../../project/attribute-edits';
import { entry } from '../../project/dictionary';
import { MAX_DRAW_VERTICES, MAX_INSTANCES } from '../../project/limits';
import { setNode } from '../../project/node-edits';
import { DRAW_MODES, type NodeAttribute, type TypedAttribute } from '../../project/types';
import { instanceExpression } from '../../scene/guess/instanced';
import type { Instance } from '../../scene/instances';
import { IconButton } from '../controls/buttons';
import { ExpressionField } from '../controls/ExpressionField';
import { Choice, Menu, type MenuItem } from '../controls/Menu';
import { NumberField } from '../controls/NumberField';
import { useViewer } from '../state/context';
import { useProject } from '../state/hooks';
import './InstancingFields.css';

const COUNTS = {
  repeat: ['Repeat', 'copies of the node, each with its index'],
  instances: ['Instances', 'in one draw, each with its gl_InstanceID'],
} as const;
const SIZES = ['1', '2', '3', '4', '6', '8', '9', '12', '16'];
/** A longer list is shown by its length alone. */
const MAX_EDITED_NUMBERS = 5000;

function CountField({ instance, field }: { instance: Instance; field: keyof typeof COUNTS }): ReactNode {
  const { store } = useViewer();
  const [label, meaning] = COUNTS[field];
  // What is typed stays an expression, so that a number over a limit is listed as a problem and the project still opens.
  const change = (text: string): void =>
    store.edit(setNode(instance.node.name, { [field]: text || undefined }), field);
  return (
    <div className="instancing-field">
      <span>
        {label} <small>{meaning}</small>
      </span>
      <ExpressionField
        label={label}
        text={String(instance.node[field] ?? '')}
        path={`${instance.path}.${field}`}
        onChange={change}
      />
    </div>
  );
}

function ListFields({ node, name, list }: { node: string; name: string; list: TypedAttribute }): ReactNode {
  const { store } = useViewer();
  const [draft, setDraft] = useState<string>();
  const { size, data, divisor = 0 } = list;
  const wordsOf = (text: string): string[] => text.split(/[\s,[\]]+/).filter(Boolean);
  const isStray = (word: string): boolean => !Number.isFinite(Number(word));
  const stray = wordsOf(draft ?? '').find(isStray);
  const type = (text: string): void => {
    setDraft(text);
    if (!wordsOf(text).some(isStray))
      store.edit(changeList(node, name, { data: wordsOf(text).map(Number) }), `list ${name}`);
  };
  return (
    <>
      <div className="pairs">
        <Choice
          label="Size"
          value={String(size)}
          options={SIZES}
          onChange={(to) => store.edit(changeList(node, name, { size: Number(to) }))}
        />
        <div className="row inline-value">
          <span className="name">Divisor</span>
          <NumberField
            label={`Divisor of ${name}`}
            value={divisor}
            step={1}
            onChange={(to) =>
              store.edit(
                changeList(node, name, { divisor: clamp(Math.round(to), 0, MAX_INSTANCES) }),
                `divisor ${name}`,
              )
            }
          />
        </div>
      </div>
      {data.length > MAX_EDITED_NUMBERS ? (
        <small>{data.length.toLocaleString('en')} numbers, which are too many to edit here.</small>
      ) : (
        <textarea
          className="instancing-list"
          aria-label={`Numbers of ${name}`}
          aria-invalid={stray !== undefined}
          rows={clamp(Math.ceil(data.length / size), 2, 6)}
          spellCheck={false}
          value={draft ?? data.map((x, i) => `${i ? (i % size ? ', ' : '\n') : ''}${x}`).join('')}
          onChange={({ target }) => type(target.value)}
          onBlur={() => setDraft(undefined)}
        />
      )}
      {stray !== undefined && <p className="error">“{stray}” is not a number.</p>}
    </>
  );
}

function newAttributeItems(input: StageInput, add: (attribute: NodeAttribute) => void): MenuItem[] {
  const size = input.type.kind === 'numeric' ? sizeOf(input.type) : 1;
  return [
    {
      label: `${input.name} from an expression`,
      detail: 'for each instance',
      run: () => add(instanceExpression(input, 5, 0.4, 0.2)),
    },
    {
      label: `${input.name} from a list`,
      detail: 'typed in',
      run: () => add({ size, data: new Array<number>(size).fill(0), divisor: 1 }),
    },
  ];
}

/** A node's `repeat`, `instances` and `attributes`, and the count of a mesh that has no data. */
export function InstancingFields({ instance }: { instance: Instance }): ReactNode {
  const { store } = useViewer();
  const project = useProject();
  const { node, path } = instance;
  const { name, attributes = {} } = node;
  const mesh = writtenMeshOf(node);
  const isUsed = (node.repeat ?? node.instances ?? node.attributes ?? mesh) !== undefined;
  const [isOpen, setOpen] = useState(isUsed);
  // The section unfolds when it comes into use, and stays open while its last field is emptied.
  const [wasUsed, setWasUsed] = useState(isUsed);
  if (isUsed !== wasUsed) {
    setWasUsed(isUsed);
    if (isUsed) setOpen(true);
  }
  const newItems = (): MenuItem[] =>
    declaredBy(project.programs[programOf(project, instance)], project.includes)
      .attributes.filter((input) => entry(attributes, input.name) === undefined)
      .flatMap((input) =>
        newAttributeItems(input, (attribute) => store.edit(setNodeAttribute(name, input.name, attribute))),
      );
  return (
    <section aria-label="Repeats and instances">
      <details
        className="instancing"
        open={isOpen}
        onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
      >
        <summary>Repeats and instances</summary>
        {isOpen && (
          <>
            {mesh?.count !== undefined && !mesh.position && (
              <div className="pairs">
                <div className="row inline-value">
                  <span className="name">Vertices</span>
                  <NumberField
                    label="Number of vertices"
                    value={mesh.count}
                    step={1}
                    onChange={(to) =>
                      editTree(
                        store,
                        setNode(name, {
                          mesh: { ...mesh, count: clamp(Math.round(to), 0, MAX_DRAW_VERTICES) },
                        }),
                      )
                    }
                  />
                </div>
                <Choice
                  label="Mode"
                  value={mesh.mode ?? 'triangles'}
                  options={DRAW_MODES}
                  onChange={(mode) => store.edit(setNode(name, { mesh: { ...mesh, mode } }))}
                />
              </div>
            )}
            <CountField instance={instance} field="repeat" />
            <CountField instance={instance} field="instances" />
            {Object.entries({ ...mesh?.attributes, ...attributes }).map(([key, attribute]) => (
              <div key={key} className="instancing-field" role="group" aria-label={`Attribute ${key}`}>
                <div className="row tight">
                  <code className="name">{key}</code>
                  {Object.hasOwn(attributes, key) ? (
                    <IconButton
                      label={`Remove ${key}`}
                      icon={X}
                      run={() => store.edit(setNodeAttribute(name, key, undefined))}
                    />
                  ) : (
                    <small>of the mesh</small>
                  )}
                </div>
                {typeof attribute === 'string' ? (
                  <ExpressionField
                    label={key}
                    text={attribute}
                    path={`${path}.attributes.${key}`}
                    onChange={(text) => store.edit(setNodeAttribute(name, key, text), `attribute ${key}`)}
                  />
                ) : (
                  <ListFields node={name} name={key} list={attribute} />
                )}
              </div>
            ))}
            <Menu
              className="quiet"
              text="+ Attribute"
              heading="Feed an attribute of the vertex shader"
              items={newItems}
            />
          </>
        )}
      </details>
    </section>
  );
}
