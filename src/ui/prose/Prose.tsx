import { lazy, Suspense, type ReactNode } from 'react';
import { fetchFallback } from '../state/fetch-failures';

const Markdown = lazy(() => import('./Markdown').catch(fetchFallback));

/** Renders Markdown with formulas. The renderer and KaTeX are fetched when they are first needed. */
export function Prose({ text }: { text: string }): ReactNode {
  return (
    <Suspense fallback={<small>Typesetting…</small>}>
      <Markdown text={text} />
    </Suspense>
  );
}
