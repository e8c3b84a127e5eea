import type { Analysis } from '../../glsl/analysis';
import type { Stage } from '../../glsl/diagnostic';
import { relocate } from '../../glsl/relocate';
import type { Watch } from './probe-state';

/** Returns the text of the shader or the included file that a selection is in. */
export function sourceOf(shaders: Record<Stage, Analysis>, { stage, file }: Watch): string | undefined {
  const files = stage ? shaders[stage].files : [...shaders.fragment.files, ...shaders.vertex.files];
  return files.find(({ name }) => name === file)?.text;
}

/** A selection that follows its expression through edits. */
export class TrackedWatch {
  private lostIn: string | undefined;

  constructor(
    public watch: Watch,
    private source: string,
    /** The index of the colour that it is drawn in. */
    readonly color: number,
  ) {}

  /** Returns false if the expression is not in the new text. It may be found again later, as after an undo. */
  follow(source: string | undefined): boolean {
    if (source === this.source) return true;
    if (source === undefined || source === this.lostIn) return false;
    const span = relocate(this.watch, this.source, source);
    this.lostIn = span ? undefined : source;
    if (!span) return false;
    this.watch = { ...this.watch, ...span, text: source.slice(span.start, span.end) };
    this.source = source;
    return true;
  }

  isSameAs({ watch, source }: TrackedWatch): boolean {
    const isSameIn = (keys: readonly (keyof Watch)[]): boolean =>
      keys.every((key) => watch[key] === this.watch[key]);
    return isSameIn(['program', 'stage', 'file']) && this.follow(source) && isSameIn(['start', 'end']);
  }
}
