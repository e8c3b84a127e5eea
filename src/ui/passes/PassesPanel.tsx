import type { ReactNode } from 'react';
import { showPass } from '../../app/actions/pass-actions';
import { passesOf } from '../../project/passes';
import type { Pass } from '../../project/types';
import { Menu } from '../controls/Menu';
import { Thumbnail } from '../controls/Thumbnail';
import { useApp } from '../state/context';
import { useAppState, useProject } from '../state/hooks';
import { PassDetails } from './PassDetails';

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

function summaryOf({ quad, nodes, target, program }: Pass): string {
  const subject = quad ? 'A quad' : nodes ? 'Some nodes' : 'The scene';
  const place = target ? `${target.format === 'float' ? 'a float' : 'an 8-bit'} texture` : 'the screen';
  return `${subject}${program === undefined ? '' : ` by ${program}`}, to ${place}`;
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
      <PassDetails index={current} />
    </>
  );
}
