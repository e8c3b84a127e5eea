import katex, { type KatexOptions } from 'katex';
import type { Fault, Value } from '../../expression/value';
import { MARKED_CLASS, withValues } from '../../notes/live-values';
import type { Formula } from '../../notes/markdown';
import type { MarkedPart } from '../../project/marked-parts';
import 'katex/dist/katex.min.css';

const OPTIONS: KatexOptions = {
  // The limits for one formula: the largest size in ems, and the number of macro expansions.
  maxSize: 20,
  maxExpand: 500,
  strict: false,
  trust: (context) => context.command === '\\htmlClass' && context.class === MARKED_CLASS,
};

/** Formulas beyond this number are shown as their source text. */
const MAX_FORMULAS = 400;

/** Fills the formulas' elements inside `host`. One whose values have not changed is left alone. */
export function typeset(
  host: HTMLElement,
  formulas: readonly Formula[],
  evaluate: (expression: string) => Value | Fault,
  mark: MarkedPart | undefined,
): void {
  for (const element of host.querySelectorAll<HTMLElement>('[data-formula]')) {
    const formula = formulas[Number(element.dataset.formula)];
    if (Number(element.dataset.formula) >= MAX_FORMULAS) {
      element.textContent ||= formula.tex;
      continue;
    }
    const { tex, faults } = withValues(formula.tex, evaluate, mark);
    if (element.dataset.tex === tex) continue;
    element.dataset.tex = tex;
    try {
      katex.render(tex, element, { ...OPTIONS, displayMode: formula.isBlock });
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
}

/** Scrolls the marked cell that is nearest to a link into sight. */
export function showMarkedCell(host: HTMLElement, link: Element): void {
  const { top } = link.getBoundingClientRect();
  const distance = (cell: Element): number => Math.abs(cell.getBoundingClientRect().top - top);
  [...host.querySelectorAll(`.katex-html .${MARKED_CLASS}`)]
    .filter((cell) => !cell.closest('details:not([open])'))
    .sort((a, b) => distance(a) - distance(b))[0]
    ?.closest('.katex')
    ?.scrollIntoView({ block: 'nearest' });
}
