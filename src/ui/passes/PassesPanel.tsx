import type { ReactNode } from 'react';
import { showPass } from '../../app/actions/pass-actions';
import { passesOf } from '../../project/passes';
import type { Pass, Target } from '../../project/types';
import { Menu } from '../controls/Menu';
import { Thumbnail } from '../controls/Thumbnail';
import { useApp } from '../state/context';
import { useAppState, useProject } from '../state/hooks';
import { PassDetails } from './PassDetails';
import { PassLook } from './PassLook';

export function AddPass({ label }: { label: string }): ReactNode {
  const { addFilter, addTexturePass, addBuffer, sideBySide, minimap } = useApp().commands;
  return (
    <Menu
      className="quiet"
      text="+ Add"
      label={label}
      items={[addFilter, addTexturePass, addBuffer, sideBySide, minimap]}
    />
  );
}

function placeOf({ format = '8-bit', outputs = 1, cube }: Target): string {
  const kind = `${format} ${cube ? 'cube' : 'texture'}`;
  return outputs > 1 ? `${outputs} ${kind}s` : `${format === '8-bit' ? 'an' : 'a'} ${kind}`;
}

function summaryOf({ quad, nodes, target, program, repeat }: Pass): string {
  const subject = quad ? 'A quad' : nodes ? 'Some nodes' : 'The scene';
  const turns = repeat === undefined ? '' : ', repeated';
  return `${subject}${program === undefined ? '' : ` by ${program}`}${turns}, to ${target ? placeOf(target) : 'the screen'}`;
}

export function PassesPanel(): ReactNode {
  const { store, thumbnails } = useApp();
  const passes = passesOf(useProject());
  const current = useAppState((state) => state.pass);
  return (
    <>
      <section aria-label="Passes">
        <div className="row tight">
          <h2 className="name">Passes, in order</h2>
          <AddPass label="Pass" />
        </div>
        {passes.map((pass, index) => (
          <button
            key={index}
            className="list-button"
            aria-pressed={index === current}
            onClick={() => showPass(store, index)}
          >
            <Thumbnail label={`What ${pass.name} draws`} frame={() => thumbnails.ofPass(index)} />
            <span className="name">
              {pass.name}
              <small>{summaryOf(pass)}</small>
            </span>
          </button>
        ))}
        {passes.length === 1 && (
          <small>Add a pass to filter the picture, or to draw a texture that a sampler can read.</small>
        )}
      </section>
      {passes[current].target && <PassLook index={current} pass={passes[current]} />}
      <PassDetails index={current} />
    </>
  );
}
