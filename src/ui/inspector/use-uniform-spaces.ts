import { useEffect, useState } from 'react';
import type { Project } from '../../project/types';
import type { BindingContext } from '../../scene/bindings';
import { contextOf } from '../../scene/program-use';
import type { Value } from '../../spaces/value';
import { useAppState } from '../state/hooks';

/** The spaces are worked out again after this many milliseconds without an edit. */
const PAUSE = 300;

/** Returns what is known of the spaces of a program's uniforms, by their paths. It follows edits after a pause. */
export function useUniformSpaces(
  project: Project,
  { name, pass: { index }, instance }: BindingContext,
): ReadonlyMap<string, Value> | undefined {
  const opened = useAppState((state) => state.document);
  const [known, setKnown] = useState<{
    opened: object;
    name: string;
    uniforms: ReadonlyMap<string, Value>;
  }>();
  const isWithheld = project.exercise?.withhold === true;
  useEffect(() => {
    if (isWithheld) return undefined;
    let isWanted = true;
    const infer = async (): Promise<void> => {
      // If the code cannot be fetched, a notice says so, and the rows do without.
      const { spacesOf } = (await import('../../spaces/program-spaces').catch(() => undefined)) ?? {};
      if (isWanted && spacesOf)
        setKnown({
          opened,
          name,
          uniforms: spacesOf(project, contextOf(project, name, index, instance)).uniforms,
        });
    };
    const timer = setTimeout(() => void infer(), PAUSE);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [project, opened, name, index, instance, isWithheld]);
  return !isWithheld && known?.opened === opened && known.name === name ? known.uniforms : undefined;
}
