import { PRESETS } from 'virtual:course';
import { setSettings } from '../../project/edits';
import { setShader } from '../../project/program-edits';
import { CODE_TARGETS, GIZMOS, LAYOUTS, LIGHT_TYPES, OVERLAYS, SPACES } from '../../project/types';
import { openAsNew, openPreset } from '../documents/documents';
import { togglePin } from '../drawing/result-view';
import { goToSpace } from '../drawing/spaces-view';
import { setTime, stepTime, togglePlaying } from '../state/clock';
import { edit, travel } from '../state/editing';
import { onSelection } from '../state/selection';
import { blankProject, confirmDone, currentProject, showDialog, store, toggleOverlay } from '../state/store';
import { startFor } from '../state/view-state';
import { resetPreset, stepThroughCourse } from '../teaching/course';
import { checkHandIns, makeExercise, showNotes } from '../teaching/exercises';
import { compileHeld, toggleHighlight, toggleHolding, togglePresenting } from '../teaching/presenting';
import { newInclude, pickFiles, pickMedia } from '../transfer/file-actions';
import { saveAsFile } from '../transfer/project-file';
import { frameScene } from './camera-control';
import { focusNextPart } from './focus';
import { LABELS } from './labels';
import { addLight, addNode, deleteNode, duplicateNode, reuseNode, toggleHidden } from './node-actions';
import { addBuffer, addCommon, addFilter, addTexturePass } from './pass-actions';
import { playSteps } from './playback';
import { newProgram } from './program-actions';
import { copyAsCode } from './scene-code';
import { addView } from './view-actions';

export interface Command {
  label: string;
  /** Modifiers and a key. Ctrl stands for Command too. */
  shortcuts?: string[];
  /** Its shortcuts mean something else, or nothing, unless this holds. */
  when?: (event: KeyboardEvent) => boolean;
  run: () => unknown;
}

/** Some clickers send the arrow keys, which only count where nothing else would take them. */
const isClicker = ({ key, target }: KeyboardEvent): boolean =>
  store.getState().presenting !== undefined &&
  (key.startsWith('Page') || (target instanceof Element && target.matches('body, .top-bar *')));

const step = (by: 1 | -1) => async (): Promise<unknown> =>
  (await import('../teaching/stepping')).stepThroughCheckpoints(by);

export const COMMANDS = {
  undo: { label: 'Undo', shortcuts: ['Ctrl+Z'], run: (): void => travel('undo') },
  redo: { label: 'Redo', shortcuts: ['Ctrl+Shift+Z', 'Ctrl+Y'], run: (): void => travel('redo') },
  palette: {
    label: 'Commands',
    shortcuts: ['Alt+K'],
    run: (): void => showDialog('palette'),
  },
  share: { label: 'Share', run: (): void => showDialog('share') },
  library: { label: 'My projects', run: (): void => showDialog('library') },
  history: { label: 'History and checkpoints', run: (): void => showDialog('history') },
  checkpoint: {
    label: 'Add a checkpoint',
    shortcuts: ['Alt+C'],
    run: async (): Promise<void> => (await import('../documents/checkpoints')).addCheckpoint(),
  },
  present: { label: 'Present, or stop presenting', shortcuts: ['Alt+S'], run: togglePresenting },
  hold: { label: 'Hold compiling until a key is pressed', run: toggleHolding },
  compile: {
    label: 'Compile what is held',
    shortcuts: ['Ctrl+Enter'],
    when: (): boolean => store.getState().heldCode !== undefined && store.getState().presenting !== undefined,
    run: compileHeld,
  },
  highlight: { label: 'Highlight the selected lines', shortcuts: ['Alt+L'], run: toggleHighlight },
  clearMarks: {
    label: 'Clear the marked lines',
    shortcuts: ['Alt+Shift+L'],
    run: (): void => store.setState({ markedLines: [] }),
  },
  nextCheckpoint: {
    label: 'Next checkpoint',
    shortcuts: ['PageDown', 'ArrowRight', 'ArrowDown'],
    when: isClicker,
    run: step(1),
  },
  previousCheckpoint: {
    label: 'Previous checkpoint',
    shortcuts: ['PageUp', 'ArrowLeft', 'ArrowUp'],
    when: isClicker,
    run: step(-1),
  },
  goLive: { label: 'Go live', run: (): void => showDialog('class') },
  join: { label: 'Join a class', run: (): void => showDialog('join') },
  nextPart: {
    label: 'Go to the next part of the page',
    shortcuts: ['Alt+J'],
    run: (): void => focusNextPart(1),
  },
  previousPart: {
    label: 'Go to the previous part of the page',
    shortcuts: ['Alt+Shift+J'],
    run: (): void => focusNextPart(-1),
  },
  export: { label: 'Export a picture, a video or files', run: (): void => showDialog('export') },
  newProject: { label: 'New project', run: (): unknown => openAsNew(blankProject()) },
  play: {
    label: 'Play or pause',
    shortcuts: ['Alt+P'],
    run: togglePlaying,
  },
  stepBack: { label: 'Step one frame back', run: (): void => stepTime(-1) },
  stepForward: { label: 'Step one frame forward', run: (): void => stepTime(1) },
  resetTime: { label: 'Reset time', shortcuts: ['Alt+R'], run: (): void => setTime(0) },
  memoryOrder: {
    label: 'Switch matrices between paper and memory order',
    run: (): void => store.setState(({ memoryOrder }) => ({ memoryOrder: !memoryOrder })),
  },
  defaultVertex: {
    label: 'Use the default vertex shader',
    run: (): void => edit(setShader(store.getState().program, 'vertex', undefined)),
  },
  pin: { label: 'Pin a pixel, or remove the pin', run: togglePin },
  frameAll: { label: 'Frame all', run: (): void => frameScene('all') },
  frameSelection: { label: 'Frame the selection', run: (): void => frameScene('selection') },
  addProgram: { label: 'Add a program', run: (): unknown => newProgram() },
  addInclude: { label: 'Add a file to #include', run: newInclude },
  openFiles: { label: 'Open files…', run: pickFiles },
  gallery: { label: 'Presets', run: (): void => showDialog('gallery') },
  previousPreset: {
    label: 'Previous preset',
    shortcuts: ['Alt+B'],
    run: (): unknown => stepThroughCourse(-1),
  },
  nextPreset: { label: 'Next preset', shortcuts: ['Alt+N'], run: (): unknown => stepThroughCourse(1) },
  resetPreset: { label: 'Reset to the preset', run: resetPreset },
  notes: {
    label: 'Show or hide the notes',
    run: (): void => store.setState(({ notes }) => ({ notes: notes === 'hidden' ? 'reading' : 'hidden' })),
  },
  writeNotes: { label: 'Write notes', run: (): void => showNotes('writing') },
  makeExercise: { label: 'Make or edit an exercise', run: makeExercise },
  handIns: { label: 'Check students’ links', run: checkHandIns },
  tour: { label: 'Take the tour', run: (): void => showDialog('tour') },
  reference: { label: 'Expressions and shortcuts', run: (): void => showDialog('reference') },
  saveFile: { label: 'Save as a file', run: saveAsFile },
  addMedia: { label: 'Add a model or a texture…', run: (): void => pickMedia() },
  addFilter: { label: 'Add a filter over the picture', run: (): void => addFilter() },
  addTexturePass: { label: 'Add a pass into a texture', run: addTexturePass },
  addBuffer: { label: 'Add a Shadertoy buffer', run: addBuffer },
  addCommon: { label: 'Add Shadertoy’s Common', run: addCommon },
  showTranslated: {
    label: 'Show the GLSL that really runs',
    run: (): void => store.setState({ codeView: { kind: 'translated' } }),
  },
  addNode: { label: 'Add a node', run: (): void => addNode('cube') },
  duplicateNode: { label: 'Duplicate the node', run: onSelection(duplicateNode) },
  reuseNode: { label: 'Use the node in another place', run: onSelection(reuseNode) },
  hideNode: { label: 'Hide or show the node', run: onSelection(toggleHidden) },
  deleteNode: { label: 'Delete the node', run: onSelection(deleteNode) },
  playFixed: {
    label: 'Play the steps right to left, in the fixed frame',
    run: onSelection((node) => playSteps(node, 'fixed')),
  },
  playMoving: {
    label: 'Play the steps left to right, in the moving frame',
    run: onSelection((node) => playSteps(node, 'moving')),
  },
  pasteSketch: {
    label: 'Paste Processing or p5 code',
    run: (): void => store.setState({ dialog: 'paste', pastedSketch: '' }),
  },
  showCode: {
    label: 'Show the scene as code',
    run: (): void => store.setState({ codeView: { kind: 'scene', target: 'processing' } }),
  },
  sideBySide: { label: 'Add a view side by side', run: (): void => addView('side by side') },
  minimap: { label: 'Add a minimap', run: (): void => addView('minimap') },
  startHere: {
    label: 'Open this project as it looks now',
    run: (): void => {
      edit(setSettings({ start: startFor(store.getState(), currentProject()) }));
      confirmDone('This project and its links now open with this view, selection and space.');
    },
  },
} satisfies Record<string, Command>;

export const ALL_COMMANDS: readonly Command[] = [
  ...Object.values(COMMANDS),
  ...LAYOUTS.map((layout) => ({
    label: `Show: ${LABELS.layout[layout]}`,
    run: (): void => store.setState({ layout }),
  })),
  ...SPACES.map((space, index) => ({
    label: `Go to space: ${LABELS.space[space]}`,
    run: (): void => goToSpace(index),
  })),
  ...GIZMOS.map((gizmo) => ({
    label: `Tool: ${LABELS.gizmo[gizmo]}`,
    run: (): void => store.setState({ gizmo }),
  })),
  ...OVERLAYS.map((overlay) => ({
    label: `Show or hide: ${LABELS.overlay[overlay]}`,
    run: (): void => toggleOverlay(overlay),
  })),
  ...LIGHT_TYPES.map((type) => ({ label: `Add a ${type} light`, run: (): void => addLight(type) })),
  ...CODE_TARGETS.map((target) => ({
    label: `Copy the scene as code: ${LABELS.code[target]}`,
    run: (): unknown => copyAsCode(target),
  })),
  ...PRESETS.map(({ id, title }) => ({ label: `Open preset: ${title}`, run: (): unknown => openPreset(id) })),
];

export function commandFor(event: KeyboardEvent, commands: readonly Command[]): Command | undefined {
  const { ctrlKey, metaKey, altKey, shiftKey, key, code } = event;
  // With Alt, or on a keyboard with no Latin letters, only the key's position tells the letter.
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace('Key', '');
  const pressed = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', letter]
    .filter(Boolean)
    .join('+');
  return commands.find(({ shortcuts, when }) => shortcuts?.includes(pressed) && (when?.(event) ?? true));
}
