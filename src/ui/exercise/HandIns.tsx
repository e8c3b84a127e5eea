import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { fitsInAddress } from '../../app/documents/sharing';
import { grade, resultsCsv, type Graded } from '../../app/teaching/hand-ins';
import { readFragment } from '../../course/fragment';
import { readHandIns } from '../../course/hand-ins';
import { titleOfCheck } from '../../explain/exercise-checks';
import { download } from '../../files/download';
import { isSolved } from '../../project/exercise';
import { ImageCanvas } from '../controls/ImageCanvas';
import { Modal, type DialogProps } from '../controls/Modal';
import { useApp } from '../state/context';
import { useProject } from '../state/hooks';
import { VerdictIcon } from './Verdicts';
import '../controls/results.css';

async function saveLinkAsFile(fragment: string, name: string): Promise<void> {
  const read = await readFragment(fragment);
  if (read.ok) download(JSON.stringify(read.value), name, 'clipspace.json');
}

/** Opens a student's project in another tab. If its link is too long for this browser, it is offered as a file. */
function ProjectLink({ fragment, name }: { fragment: string; name: string }): ReactNode {
  return fitsInAddress(fragment) ? (
    <a href={`#${fragment}`} target="_blank" rel="noreferrer">
      {name}
    </a>
  ) : (
    <button
      title="This link is too long for this browser"
      onClick={() => void saveLinkAsFile(fragment, name)}
    >
      {name}: save as a file
    </button>
  );
}

function Result({
  result: { name, title, fragment, picture, verdicts, fault },
  number,
  checks,
}: {
  result: Graded;
  number: number;
  checks: number;
}): ReactNode {
  return (
    <tr>
      <td>{number}</td>
      <td>{picture && <ImageCanvas image={picture} label={`Picture ${number}`} className="thumbnail" />}</td>
      <th scope="row">
        {fault || fragment === undefined ? (
          name
        ) : (
          <ProjectLink fragment={fragment} name={name || title || 'Open'} />
        )}
      </th>
      {fault ? (
        <td colSpan={checks + 1} className="error">
          {fault}
        </td>
      ) : (
        <>
          <td>
            {isSolved(verdicts) ? 'Solved' : `${verdicts.filter(({ isMet }) => isMet).length} of ${checks}`}
          </td>
          {verdicts.map(({ isMet, detail }, i) => (
            <td key={i} title={detail}>
              <VerdictIcon isMet={isMet} />
            </td>
          ))}
        </>
      )}
    </tr>
  );
}

export default function HandIns({ onClose }: DialogProps): ReactNode {
  const app = useApp();
  const project = useProject();
  const [text, setText] = useState('');
  const [graded, setGraded] = useState<ReadonlyMap<string | undefined, Graded>>(new Map());
  const handIns = useMemo(() => readHandIns(text), [text]);
  const results = handIns.flatMap((handIn) => {
    const result = graded.get(handIn.fragment);
    return result ? { ...result, ...handIn } : [];
  });
  const waiting = handIns.find(({ fragment }) => !graded.has(fragment));
  useEffect(() => {
    if (waiting)
      void grade(app, waiting, project).then((result) =>
        setGraded((old) => new Map(old).set(result.fragment, result)),
      );
  }, [app, waiting, project]);
  const { exercise } = project;
  if (!exercise) return null;
  const save = (
    <button
      className="primary"
      disabled={!results.length || waiting !== undefined}
      onClick={() => download(resultsCsv(results, exercise), project.title, 'csv')}
    >
      Save as CSV
    </button>
  );
  return (
    <Modal title="Students’ links" className="wide" onClose={onClose} actions={save}>
      <p>
        Paste one link on each line, with a name beside it if you like. Each is checked against the goal of
        the project that is open here.
      </p>
      <textarea
        className="writing"
        aria-label="Links"
        rows={4}
        wrap="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <p role="status">
        {waiting
          ? `Checking ${results.length + 1} of ${handIns.length}…`
          : results.length
            ? `${results.filter(({ verdicts }) => isSolved(verdicts)).length} of ${results.length} solved`
            : text.trim() && 'There is no link in this text.'}
      </p>
      {results.length > 0 && (
        <table className="results">
          <thead>
            <tr>
              {['No.', 'Picture', 'Name', 'Result', ...exercise.checks.map(titleOfCheck)].map(
                (heading, i) => (
                  <th key={i} scope="col">
                    {heading}
                  </th>
                ),
              )}
            </tr>
          </thead>
          <tbody>
            {results.map((result, i) => (
              <Result key={i} result={result} number={i + 1} checks={exercise.checks.length} />
            ))}
          </tbody>
        </table>
      )}
    </Modal>
  );
}
