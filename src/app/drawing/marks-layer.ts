import { withLabelsPlaced } from '../../guides/labels';
import type { Handle, Mark, MarkGroup } from '../../guides/marks';
import type { Box } from '../../guides/screen-projector';

const SVG = 'http://www.w3.org/2000/svg';

/** Writes only what differs, so that marks which stand still cost no repainting. Undefined removes an attribute. */
function setAttributes(element: Element, attributes: Record<string, string | undefined>): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) element.removeAttribute(name);
    else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
}

/** Makes a parent's children be elements with these tags, keeping those that already are. */
function childrenAs(parent: Element, tags: readonly string[]): Element[] {
  const old = [...parent.children];
  for (const extra of old.slice(tags.length)) extra.remove();
  return tags.map((tag, i) => {
    if (old.at(i)?.tagName === tag) return old[i];
    const element = document.createElementNS(SVG, tag);
    if (i < old.length) old[i].replaceWith(element);
    else parent.append(element);
    return element;
  });
}

const boxPath = ({ left, top, width, height }: Box): string =>
  `M${left} ${top}h${width}v${height}h${-width}Z`;

/** The font size of labels, in pixels. */
const FONT_SIZE = { usual: 12, presenting: 18 };

/** What lies over a picture, and would hide a label or be crossed by one. */
const COVERS = '.caption, .readout:not(.is-passing), .depth-plot';

/** Shows marks as SVG over a canvas. It is driven by the frame loop, and not by React. */
export class MarksLayer {
  private readonly root: HTMLElement = document.createElement('div');
  private readonly handles = new WeakMap<EventTarget, Handle | undefined>();

  constructor(
    host: HTMLElement,
    private readonly isPresenting: () => boolean,
  ) {
    this.root.className = 'marks';
    host.append(this.root);
  }

  /** Returns the handle that an event's target belongs to. */
  handleAt(target: EventTarget | null): Handle | undefined {
    return target instanceof Element && target.parentElement
      ? this.handles.get(target.parentElement)
      : undefined;
  }

  private covers(): Box[] {
    const elements = [...(this.root.closest('.stage-area')?.querySelectorAll(COVERS) ?? [])];
    const origin = elements.length ? this.root.parentElement?.getBoundingClientRect() : undefined;
    if (!origin) return [];
    return elements.map((element) => {
      const { left, top, width, height } = element.getBoundingClientRect();
      return { left: left - origin.left, top: top - origin.top, width, height };
    });
  }

  show(all: readonly MarkGroup[]): void {
    // A view with no marks only hides those of the views before it.
    const groups = all.some(({ marks }) => marks.length) ? all : [];
    if (!groups.length && !this.root.firstChild) return;
    const covers = this.covers();
    childrenAs(
      this.root,
      groups.map(() => 'svg'),
    ).forEach((svg, index) => {
      const { box: own, brightness } = groups[index];
      const fontSize = FONT_SIZE[this.isPresenting() ? 'presenting' : 'usual'];
      const marks = withLabelsPlaced(groups[index].marks, own, fontSize, covers);
      const outline = groups.slice(index).map(({ box }) => boxPath(box));
      setAttributes(svg, {
        class: brightness > 0.5 ? 'on-light' : undefined,
        style: `font-size: ${fontSize}px; clip-path: path(evenodd, "${outline.join('')}")`,
      });
      childrenAs(
        svg,
        marks.map(() => 'g'),
      ).forEach((element, i) => this.draw(element, marks[i]));
    });
  }

  private draw(element: Element, mark: Mark): void {
    const { kind, ink, opacity, handle } = mark;
    this.handles.set(element, handle);
    setAttributes(element, {
      class: `${kind} ink-${ink}`,
      opacity: opacity?.toFixed(2),
      'data-handle': handle?.label,
    });
    if (mark.kind === 'label') {
      const [text] = childrenAs(element, ['text']);
      const [x, y] = mark.at;
      setAttributes(text, { x: x.toFixed(1), y: y.toFixed(1) });
      if (text.textContent !== mark.text) text.textContent = mark.text;
      return;
    }
    // A handle has a second, wider path that is not seen, and is easier to hit.
    for (const path of childrenAs(element, handle ? ['path', 'path'] : ['path']))
      setAttributes(path, { d: mark.path });
  }
}
