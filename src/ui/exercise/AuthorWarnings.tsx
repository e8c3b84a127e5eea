import { useCallback, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { isSolved } from '../../project/exercise';
import type { Exercise } from '../../project/types';
import { useApp } from '../state/context';
import { useAppState, useLoaded, useProject } from '../state/hooks';

/** Tells an exercise's author if nothing changes the target. */
export function FixedTargetWarning({
  exercise: { target, checks, given, givenUniforms },
}: {
  exercise: Exercise;
}): ReactNode {
  const { store, loadGrader } = useApp();
  const isVarying = useLoaded(
    useCallback(async () => {
      const { exercise, assets } = store.project();
      return (
        exercise &&
        (await loadGrader()).isTargetVarying({ ...exercise, target, checks, given, givenUniforms }, assets)
      );
    }, [store, loadGrader, target, checks, given, givenUniforms]),
  );
  return (
    isVarying === false && (
      <p className="warning">
        No input changes the target, so an answer with fixed numbers passes. To ask for a formula, let the
        target read a slider.
      </p>
    )
  );
}

/** Shows an author, beside an exercise's link, what would make it too easy. Students who hand in see nothing. */
export function SharingWarnings(): ReactNode {
  const { exercise } = useProject();
  const isAuthoring = useAppState(({ notes }) => notes === 'authoring');
  const isStartSolved = useStore(useApp().exercise.store, ({ verdicts = [] }) => isSolved(verdicts));
  if (!exercise || !isAuthoring) return null;
  return (
    <>
      {isStartSolved && (
        <p className="warning">The start already passes every check, so students have nothing to do.</p>
      )}
      <FixedTargetWarning exercise={exercise} />
    </>
  );
}
