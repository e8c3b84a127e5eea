import type { App } from '../../app/assembly/app';
import { importText, offerScene } from '../../app/transfer/importing';
import { fragmentOfLink } from '../../files/link';
import { describeRepairs, mend } from '../../files/mend';
import type { Stage } from '../../glsl/diagnostic';
import { looksLikeHtml } from '../../import/html';
import { stageInCode, unsupportedShaderKind } from '../../import/kinds';
import { shadertoyFromTexts } from '../../import/shadertoy';
import type { monaco } from './monaco';

/** A snippet this short is pasted whatever language it is in, since the user may mean to rewrite it. Lines. */
const SNIPPET = 3;

/** Takes over a paste that needs mending, that is a whole shader, or that is not for this editor. `stage` is undefined for an included file. */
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
  const own = stageInCode(pieces[0]);
  const isForeign =
    (own !== undefined || text.split('\n').length > SNIPPET) &&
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
  // A whole fragment shader in the vertex editor is a slip, but a vertex shader may well be unfinished.
  const isOtherStage = isWhole && own !== stage && /\b(gl_Position|gl_Frag\w+|mainImage)\b/.test(pieces[0]);
  if (isElsewhere || isOtherStage) return void importText(app, text);
  const { program } = store.getState();
  const before = store.project().programs[program];
  const notes = repairs.length ? [describeRepairs(repairs, 'as it was pasted')] : [];
  editor.trigger('keyboard', 'paste', { text: pieces[0] });
  if (isWhole) offerScene(store, program, { [stage]: editor.getValue() }, before, notes);
  else if (notes.length) store.notify(notes[0]);
}
