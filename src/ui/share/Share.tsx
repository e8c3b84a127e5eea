import { useCallback, useState, type ReactNode } from 'react';
import type { App } from '../../app/assembly/app';
import { linkToShare } from '../../app/documents/sharing';
import { EMBED_MODES, embedCode, type EmbedMode } from '../../export/markup';
import { copyText } from '../../files/clipboard';
import { contentsOf } from '../../project/assets';
import { success, type Outcome } from '../../project/outcome';
import { isLoopback } from '../../site/site';
import { Segmented } from '../controls/buttons';
import { Modal, type DialogProps } from '../controls/Modal';
import { SharingWarnings } from '../exercise/AuthorWarnings';
import { useApp } from '../state/context';
import { useLoaded, useProject } from '../state/hooks';
import { CopyField } from './CopyField';
import { QR_CAPACITY, QrCode } from './QrCode';

/** Some chat and mail programs cut a link that has more characters than this. */
const MAX_SAFE_LINK_LENGTH = 8000;

async function copiedLink(app: App): Promise<Outcome<{ url: string; isCopied: boolean }>> {
  const link = await linkToShare(app);
  return link.ok ? success({ url: link.value, isCopied: await copyText(link.value) }) : link;
}

function Link({ url }: { url: string }): ReactNode {
  const project = useProject();
  const [mode, setMode] = useState<EmbedMode>('sliders');
  const holds = url.includes('#preset=')
    ? 'It names this preset, which you have not changed.'
    : `It holds the whole project as it is now${contentsOf(project).size ? ', with its assets' : ''}.`;
  return (
    <div className="with-qr">
      <div>
        <CopyField label="Link" text={url} />
        <p>
          {url.length.toLocaleString('en')} characters. {holds} Whoever opens it gets a copy of their own.
        </p>
        {project.exercise && (
          <p>
            To hand the exercise in, send this link to your instructor. It holds your answer as it is now,
            which their copy of the exercise checks. It does not hold your name.
          </p>
        )}
        {url.length > MAX_SAFE_LINK_LENGTH && (
          <p className="warning">Some chat and mail programs cut a link this long. A file is safer.</p>
        )}
        {url.length > QR_CAPACITY && (
          <p>It is too long for a QR code, which holds {QR_CAPACITY.toLocaleString('en')} characters.</p>
        )}
        {isLoopback(location.hostname) && (
          <p>
            <small>
              This address works only on this computer. Elsewhere, paste the link into any Clipspace.
            </small>
          </p>
        )}
        <h3>Embed it in a page</h3>
        <Segmented label="Embed" value={mode} options={EMBED_MODES} onChange={setMode} />
        <CopyField label="Embed code" text={embedCode(url, mode, project.title)} />
      </div>
      {url.length <= QR_CAPACITY && <QrCode text={url} />}
    </div>
  );
}

export default function Share({ onClose }: DialogProps): ReactNode {
  const app = useApp();
  const { commands } = app;
  const link = useLoaded(useCallback(() => copiedLink(app), [app]));
  const project = useProject();
  const hasAssets = contentsOf(project).size > 0;
  return (
    <Modal
      title={link?.ok && link.value.isCopied ? 'Link copied' : 'Share'}
      className="wide"
      onClose={onClose}
      actions={
        <>
          <button
            className={link?.ok === false ? 'primary' : ''}
            onClick={() => void commands.saveFile.run()}
          >
            Save it as a file
          </button>
          <button onClick={commands.export.run}>Export…</button>
        </>
      }
    >
      <SharingWarnings />
      {!link && <p>Making the link…</p>}
      {link?.ok && <Link url={link.value.url} />}
      {link?.ok === false && (
        <p role="alert">
          {hasAssets && 'The assets do not fit in a link. '}
          {link.message} A file holds all of it, and opens when it is dropped on Clipspace.
          {project.exercise && ' To hand the exercise in, send the file to your instructor.'}
        </p>
      )}
    </Modal>
  );
}
