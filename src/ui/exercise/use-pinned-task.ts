import { useEffect, type RefObject } from 'react';

const NAMES_TASK = /^\s*(your |the )?task\b/i;

/** Returns the paragraph that starts with "Task" or follows such a heading, or else the first. */
function taskIn(page: HTMLElement): Element | undefined {
  const paragraphs = [...page.querySelectorAll('.prose > p')];
  const isNamed = ({ textContent, previousElementSibling: above }: Element): boolean =>
    NAMES_TASK.test(textContent) ||
    Boolean(above?.matches(':is(h1, h2, h3, h4, h5, h6)') && NAMES_TASK.test(above.textContent));
  return paragraphs.find(isNamed) ?? paragraphs.at(0);
}

/** Marks the task among an exercise's notes, so that it stays in sight while the rest scrolls. */
export function usePinnedTask(page: RefObject<HTMLElement | null>, isOn: boolean): void {
  useEffect(() => {
    const element = page.current;
    if (!element || !isOn) return undefined;
    const mark = (): void => taskIn(element)?.classList.add('task');
    // The notes are rendered once their code has loaded, and again when they change.
    const observer = new MutationObserver(mark);
    observer.observe(element, { childList: true, subtree: true });
    mark();
    return () => {
      observer.disconnect();
      element.querySelector('.task')?.classList.remove('task');
    };
  }, [page, isOn]);
}
