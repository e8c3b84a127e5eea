import { Command } from 'cmdk';
import { lazy, Suspense, type ReactNode } from 'react';
import { ALL_COMMANDS } from '../../app/commands';
import { store } from '../../app/store';
import { Modal } from '../controls/Modal';
import { useApp } from '../hooks';
import { unfetched } from '../unfetched';

const PasteDialog = lazy(() => import('../scene/PasteDialog').catch(unfetched));

function Palette({ onClose: close }: { onClose: () => void }): ReactNode {
  return (
    <Modal title="Commands" onClose={close}>
      <Command label="Commands">
        <Command.Input placeholder="Type a command" />
        <Command.List>
          <Command.Empty>No command matches. Try another word.</Command.Empty>
          {ALL_COMMANDS.map(({ label, shortcuts, run }) => (
            <Command.Item
              key={label}
              className="menu-item"
              onSelect={() => {
                close();
                void run();
              }}
            >
              {label} <small>{shortcuts?.[0]}</small>
            </Command.Item>
          ))}
        </Command.List>
      </Command>
    </Modal>
  );
}

const Gallery = lazy(() => import('../course/Gallery').catch(unfetched));
const Reference = lazy(() => import('../course/Reference').catch(unfetched));
const Tour = lazy(() => import('../course/Tour').catch(unfetched));
const HandIns = lazy(() => import('../exercise/HandIns').catch(unfetched));

export function OpenDialog(): ReactNode {
  const dialog = useApp((state) => state.dialog);
  const close = (): void => store.setState({ dialog: undefined });
  return (
    <Suspense>
      {dialog === 'palette' && <Palette onClose={close} />}
      {dialog === 'gallery' && <Gallery onClose={close} />}
      {dialog === 'reference' && <Reference onClose={close} />}
      {dialog === 'tour' && <Tour onClose={close} />}
      {dialog === 'hand-ins' && <HandIns onClose={close} />}
    </Suspense>
  );
}

export function ShareDialog(): ReactNode {
  const link = useApp((state) => state.sharedLink);
  if (!link) return null;
  return (
    <Modal
      title={link.isCopied ? 'Link copied' : 'Copy this link'}
      onClose={() => store.setState({ sharedLink: undefined })}
    >
      <p>It holds the whole project as it is now. Whoever opens it gets a copy of their own.</p>
      <input readOnly aria-label="Link" value={link.url} onFocus={({ target }) => target.select()} />
    </Modal>
  );
}

export function SketchDialog(): ReactNode {
  const text = useApp((state) => state.pastedSketch);
  return <Suspense>{text !== undefined && <PasteDialog text={text} />}</Suspense>;
}
