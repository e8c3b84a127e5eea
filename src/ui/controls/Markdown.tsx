import katex from 'katex';
import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import { renderMarkdown, withValues } from '../../assist/markdown';
import { firstMesh } from '../../scene/instances';
import { useViewer } from '../state/context';
import { useLiveReadout } from '../state/hooks';
import 'katex/dist/katex.min.css';
import './Markdown.css';

/** KaTeX's limits for one formula: the largest size in ems, and the number of macro expansions. */
const LIMITS = { maxSize: 20, maxExpand: 500 };
/** Formulas beyond this number are shown as their source text. */
const MAX_FORMULAS = 400;

/**
 * Renders notes, whose formulas show the project's live values. `model` is the selected node's matrix, or
 * else the first mesh's.
 */
export default function Markdown({ text }: { text: string }): ReactNode {
  const { store, preview } = useViewer();
  useLiveReadout();
  const host = useRef<HTMLDivElement>(null);
  const { inner, formulas } = useMemo(() => {
    const rendered = renderMarkdown(text);
    return { inner: { __html: rendered.html }, formulas: rendered.formulas };
  }, [text]);
  useEffect(() => {
    const evaluator = preview.evaluator();
    const instance = store.selectedInstance() ?? firstMesh(evaluator.graph);
    for (const element of host.current?.querySelectorAll<HTMLElement>('[data-formula]') ?? []) {
      const formula = formulas[Number(element.dataset.formula)];
      if (Number(element.dataset.formula) >= MAX_FORMULAS) {
        element.textContent ||= formula.tex;
        continue;
      }
      const { tex, faults } = withValues(formula.tex, (expression) =>
        evaluator.evaluate(expression, instance),
      );
      if (element.dataset.tex === tex) continue;
      element.dataset.tex = tex;
      try {
        katex.render(tex, element, { ...LIMITS, displayMode: formula.isBlock, strict: false, trust: false });
      } catch (error) {
        element.textContent = formula.tex;
        faults.push((error as Error).message);
      }
      if (faults.length)
        element.append(
          Object.assign(document.createElement('small'), {
            className: 'error',
            textContent: ` ${faults.join(' ')} `,
          }),
        );
    }
  });
  return <div className="prose" ref={host} dangerouslySetInnerHTML={inner} />;
}
