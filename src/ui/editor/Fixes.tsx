import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import { drawFixPictures } from '../../app/inspecting/fix-pictures';
import type { Problem } from '../../project/problem';
import { ImageCanvas } from '../controls/ImageCanvas';
import { useApp } from '../state/context';
import { useProject } from '../state/hooks';
import './Fixes.css';

/** The pictures are drawn when this appears. */
function FixPictures({ problem }: { problem: Problem }): ReactNode {
  const app = useApp();
  const box = useRef<HTMLDivElement>(null);
  /** The pictures, or the reason why there are none. */
  const [drawn, setDrawn] = useState<ImageData[] | string>();
  const draw = useEffectEvent(() => drawFixPictures(app, problem));
  useEffect(() => {
    box.current?.scrollIntoView({ block: 'nearest' });
    draw().then(setDrawn, (error: unknown) =>
      setDrawn(`The pictures could not be drawn. ${error instanceof Error ? error.message : ''}`),
    );
  }, []);
  const { fixes } = problem;
  const captions = ['Without the fix', ...(fixes.length > 1 ? fixes : ['With the fix'])];
  return (
    <div className="fix-pictures" ref={box} role="group" aria-label="Preview of the fix" aria-busy={!drawn}>
      {typeof drawn === 'string' ? (
        <small>{drawn}</small>
      ) : (
        captions.map((caption, i) => (
          <figure key={i}>
            <ImageCanvas image={drawn?.[i]} label={caption} className="fix-picture" />
            <figcaption>
              <small>{drawn ? caption : 'Drawing…'}</small>
            </figcaption>
          </figure>
        ))
      )}
    </div>
  );
}

/** A problem's fixes and their preview, for a row that wraps. `children` are more controls for that row. */
export function Fixes({ problem, children }: { problem: Problem; children?: ReactNode }): ReactNode {
  const { checks } = useApp();
  const project = useProject();
  // An edit closes the preview, which would be out of date.
  const [previewed, setPreviewed] = useState<{ project: object; message: string }>();
  const isOpen = previewed?.project === project && previewed.message === problem.message;
  const button = useRef<HTMLButtonElement>(null);
  // The preview may cover code, so a click anywhere else closes it.
  useEffect(() => {
    if (!isOpen) return undefined;
    const close = ({ target }: Event): void => {
      if (!button.current?.parentElement?.contains(target as Node)) setPreviewed(undefined);
    };
    window.addEventListener('click', close, true);
    return () => window.removeEventListener('click', close, true);
  }, [isOpen]);
  return (
    <>
      {problem.fixes.map((title, i) => (
        <button key={i} className="fix" onClick={() => void checks.applyFix(problem, i)}>
          {title}
        </button>
      ))}
      {problem.fixes.length > 0 && (
        <button
          ref={button}
          className="quiet"
          title="Show the picture with and without the fix"
          aria-expanded={isOpen}
          onKeyDown={({ key }) => key === 'Escape' && setPreviewed(undefined)}
          onClick={() => setPreviewed(isOpen ? undefined : { project, message: problem.message })}
        >
          Preview
        </button>
      )}
      {children}
      {isOpen && <FixPictures problem={problem} />}
    </>
  );
}
