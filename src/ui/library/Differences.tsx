import { Fragment, useMemo, type ReactNode } from 'react';
import { differences, type DiffLine } from '../../assist/differences';
import type { Project } from '../../project/types';
import './Differences.css';

const SIGNS: Readonly<Record<DiffLine['kind'], string>> = { same: ' ', added: '+', removed: '−', gap: ' ' };
const MAX_LINES = 1000;

interface Props {
  before: Project;
  after: Project;
  /** The labels of the two projects. */
  names: readonly [before: string, after: string];
}

export function Differences({ before, after, names }: Props): ReactNode {
  const found = useMemo(() => differences(before, after), [before, after]);
  return (
    <div className="scroll differences" role="region" aria-label="Differences" tabIndex={0}>
      {found.length ? (
        <small>
          <span className="removed">− {names[0]}</span> <span className="added">+ {names[1]}</span>
        </small>
      ) : (
        <p>There is no difference.</p>
      )}
      {found.map(({ title, lines }) => (
        <Fragment key={title}>
          <h3>{title}</h3>
          <pre>
            {lines.slice(0, MAX_LINES).map(({ kind, text }, i) => (
              <div key={i} className={kind}>
                {SIGNS[kind]} {text}
              </div>
            ))}
            {lines.length > MAX_LINES && `… and ${lines.length - MAX_LINES} more lines.`}
          </pre>
        </Fragment>
      ))}
    </div>
  );
}
