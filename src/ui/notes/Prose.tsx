import { lazy, Suspense, type ReactNode } from 'react';

const Markdown = lazy(() => import('./Markdown'));

/** Markdown with maths, whose typesetter is fetched when first needed. */
export function Prose({ text }: { text: string }): ReactNode {
  return (
    <Suspense fallback={<small>Typesetting…</small>}>
      <Markdown text={text} />
    </Suspense>
  );
}
