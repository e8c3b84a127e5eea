import { useState, type ReactNode } from 'react';
import type { List } from '../../project/mesh-table';
import { CheckRow } from '../controls/buttons';
import { Choice } from '../controls/Menu';
import './NewAttribute.css';

const SIZES = { float: 1, vec2: 2, vec3: 3, vec4: 4, mat3: 9, mat4: 16 } as const;
type TypeName = keyof typeof SIZES;

interface Props {
  onAdd: (list: Omit<List, 'data'>) => void;
  onCancel: () => void;
}

/** Asks for the name and the type of an attribute that is added to a typed mesh. */
export function NewAttribute({ onAdd, onCancel }: Props): ReactNode {
  const [name, setName] = useState('');
  const [type, setType] = useState<TypeName>('float');
  const [isPerInstance, setIsPerInstance] = useState(false);
  const add = (): void =>
    onAdd({ name: name.trim(), size: SIZES[type], divisor: Number(isPerInstance), isNamed: true });
  return (
    <div className="aside new-attribute" role="group" aria-label="New attribute">
      <input
        className="writing"
        aria-label="Attribute name"
        placeholder="Its name in the shader"
        autoFocus
        spellCheck={false}
        autoCapitalize="off"
        value={name}
        onChange={({ target }) => setName(target.value)}
        onKeyDown={({ key }) => (key === 'Enter' ? add() : key === 'Escape' && onCancel())}
      />
      <Choice label="Type" value={type} options={Object.keys(SIZES) as TypeName[]} onChange={setType} />
      <CheckRow label="A row for each instance" checked={isPerInstance} onChange={setIsPerInstance} />
      <div className="row">
        <button onClick={add}>Add</button>
        <button className="quiet" onClick={onCancel}>
          Cancel
        </button>
      </div>
    </div>
  );
}
