import { lazy, Suspense, type ReactNode } from 'react';
import { unfetched } from '../state/unfetched';

const Markdown = lazy(() => import('./Markdown').catch(unfetched));

/** Markdown with maths, whose typesetter is fetched when first needed. */
export function Prose({ text }: { text: string }): ReactNode {
  return (
    <Suspense fallback={<small>Typesetting…</small>}>
      <Markdown text={text} />
    </Suspense>
  );
}
