import type { App } from '../../app/assembly/app';
import { importText, offerScene, offerSketch } from '../../app/transfer/importing';
import { tryStartingValues } from '../../app/transfer/starting-values';
import { fragmentOfLink } from '../../files/link';
import { describeRepairs, mend } from '../../files/mend';
import { hasBothStages } from '../../glsl/both-stages';
import type { Stage } from '../../glsl/diagnostic';
import { looksLikeHtml } from '../../import/html';
import { stageInCode, unsupportedShaderKind } from '../../import/kinds';
import { shadertoyFromTexts } from '../../import/shadertoy';
import { looksLikeSketch } from '../../import/sketch-signs';
import type { monaco } from './monaco';

/** A snippet of at most this many lines is pasted whatever its language, because the user may want to rewrite it. */
const MAX_SNIPPET_LINES = 3;

/**
 * Handles a paste that needs repairs, is a whole shader, or does not belong in this editor. `stage` is
 * undefined for an included file.
 */
export function interceptPaste(
  app: App,
  event: ClipboardEvent,
  editor: monaco.editor.ICodeEditor,
  stage: Stage | undefined,
): void {
  const { store } = app;
  const text = (event.clipboardData?.getData('text/plain') ?? '').replace(/\r\n?/g, '\n');
  if (!text || !editor.hasTextFocus()) return;
  const { pieces, repairs } = mend(text);
  const around = [editor.getValue(), ...Object.values(store.project().includes ?? {})].join('\n');
  if (looksLikeSketch(pieces.join('\n'), around)) {
    event.preventDefault();
    event.stopPropagation();
    const before = store.project();
    editor.trigger('keyboard', 'paste', { text });
    return offerSketch(store, text, before);
  }
  const own = stageInCode(pieces[0]);
  const isForeign =
    (own !== undefined || text.split('\n').length > MAX_SNIPPET_LINES) &&
    unsupportedShaderKind(pieces[0]) !== undefined;
  const isElsewhere =
    pieces.length > 1 ||
    fragmentOfLink(text) !== undefined ||
    looksLikeHtml(text) ||
    /^\s*(\[\s*)?\{\s*"/.test(text) ||
    shadertoyFromTexts([{ name: '', text }], []) !== undefined ||
    /^#(shader|type) vertex/m.test(text) ||
    isForeign;
  if (!isElsewhere && !own && !repairs.length) return;
  event.preventDefault();
  event.stopPropagation();
  const rest =
    editor.getValue().length -
    (editor.getModel()?.getValueLengthInRange(editor.getSelection() ?? editor.getVisibleRanges()[0]) ?? 0);
  const isWhole = own !== undefined && stage !== undefined && rest < pieces[0].length / 4;
  // A whole shader of the other stage was pasted here by mistake, but only if it has an output. Without one
  // it may be an unfinished shader of this stage.
  const isOtherStage =
    isWhole && own !== stage && /\b(gl_Position|gl_Frag\w+|mainImage|mainCubemap)\b/.test(pieces[0]);
  if (isElsewhere || isOtherStage || (isWhole && hasBothStages(pieces[0]))) return void importText(app, text);
  const { program } = store.getState();
  const before = store.project().programs[program];
  const notes = repairs.length ? [describeRepairs(repairs, 'as it was pasted')] : [];
  editor.trigger('keyboard', 'paste', { text: pieces[0] });
  if (isWhole) {
    offerScene(app, program, { [stage]: editor.getValue() }, before, notes);
    void tryStartingValues(app, [program]);
  } else if (notes.length) store.notify(notes[0]);
}
