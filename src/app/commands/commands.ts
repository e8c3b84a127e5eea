import { PRESETS } from 'virtual:course';
import { mapEntries } from '../../project/dictionary';
import { setShader } from '../../project/program-edits';
import { CODE_TARGETS, GIZMOS, LAYOUTS, LIGHT_TYPES, OVERLAYS, SPACES } from '../../project/types';
import type { Instance } from '../../scene/instances';
import { frameScene } from '../actions/camera-control';
import { LABELS } from '../actions/labels';
import {
  addLight,
  addNode,
  deleteNode,
  duplicateNode,
  reuseNode,
  toggleHidden,
} from '../actions/node-actions';
import { addBuffer, addCommon, addCubeTab, addFilter, addTexturePass } from '../actions/pass-actions';
import { playSteps } from '../actions/playback';
import { newProgram } from '../actions/program-actions';
import { copyAsCode } from '../actions/scene-code';
import { withSelection } from '../actions/selection';
import { goToSpace } from '../actions/spaces-actions';
import { startAtLines, startHere } from '../actions/start-actions';
import { addView } from '../actions/view-actions';
import { saveAsFile } from '../documents/project-file';
import type { DialogName } from '../state/app-state';
import { blankProject } from '../state/blank-project';
import type { Store } from '../state/store';
import { resetPreset, stepThroughCourse } from '../teaching/course';
import { checkHandIns, makeExercise, showNotes } from '../teaching/exercise-actions';
import { toggleHighlight } from '../teaching/highlight';
import { newInclude, pickFiles, pickFolder, pickMedia } from '../transfer/file-actions';
import { bindCommand, type Command, type CommandDefinition } from './command';
import type { CommandContext } from './context';
import { focusNextPart } from './focus';

/** Some clickers send the arrow keys, which only count where nothing else would take them. */
const isClicker = ({ store }: CommandContext, { key, target }: KeyboardEvent): boolean =>
  store.getState().presenting !== undefined &&
  (key.startsWith('Page') || (target instanceof Element && target.matches('body, .top-bar *')));

const step =
  (by: 1 | -1): CommandDefinition['run'] =>
  async (app) =>
    (await import('../teaching/stepping')).stepThroughCheckpoints(app, by);

const opening =
  (dialog: DialogName): CommandDefinition['run'] =>
  ({ store }) =>
    store.showDialog(dialog);

const onSelection =
  (action: (store: Store, instance: Instance) => void): CommandDefinition['run'] =>
  ({ store }) =>
    withSelection(store, (instance) => action(store, instance));

/** Keeps the names of a table of commands, and gives its rows their type. */
const table = <Name extends string>(rows: Record<Name, CommandDefinition>): Record<Name, CommandDefinition> =>
  rows;

const COMMANDS = table({
  undo: { label: 'Undo', shortcuts: ['Ctrl+Z'], run: ({ store }) => store.undo() },
  redo: { label: 'Redo', shortcuts: ['Ctrl+Shift+Z', 'Ctrl+Y'], run: ({ store }) => store.redo() },
  palette: { label: 'Commands', shortcuts: ['Alt+K'], run: opening('palette') },
  share: { label: 'Share', run: opening('share') },
  library: { label: 'My projects', run: opening('library') },
  history: { label: 'History and checkpoints', run: opening('history') },
  checkpoint: {
    label: 'Add a checkpoint',
    shortcuts: ['Alt+C'],
    run: async (app) => (await import('../documents/checkpoints')).addCheckpoint(app),
  },
  present: {
    label: 'Present, or stop presenting',
    shortcuts: ['Alt+S'],
    run: ({ presenter }) => presenter.toggle(),
  },
  hold: { label: 'Hold compiling until a key is pressed', run: ({ presenter }) => presenter.toggleHolding() },
  compile: {
    label: 'Compile what is held',
    shortcuts: ['Ctrl+Enter'],
    when: ({ store }) => store.getState().heldCode !== undefined && store.getState().presenting !== undefined,
    run: ({ store }) => store.compileHeld(),
  },
  highlight: {
    label: 'Highlight the selected lines',
    shortcuts: ['Alt+L'],
    run: ({ store, carets }) => toggleHighlight(store, carets),
  },
  clearMarks: {
    label: 'Clear the marked lines',
    shortcuts: ['Alt+Shift+L'],
    run: ({ store }) => store.markLines([]),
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
  goLive: { label: 'Go live', run: opening('class') },
  join: { label: 'Join a class', run: opening('join') },
  nextPart: {
    label: 'Go to the next part of the page',
    shortcuts: ['Alt+J'],
    run: ({ store }) => focusNextPart(store, 1),
  },
  previousPart: {
    label: 'Go to the previous part of the page',
    shortcuts: ['Alt+Shift+J'],
    run: ({ store }) => focusNextPart(store, -1),
  },
  export: { label: 'Export a picture, a video or files', run: opening('export') },
  newProject: { label: 'New project', run: ({ documents }) => documents.openAsNew(blankProject()) },
  play: { label: 'Play or pause', shortcuts: ['Alt+P'], run: ({ clock }) => clock.togglePlaying() },
  stepBack: { label: 'Step one frame back', run: ({ clock }) => clock.step(-1) },
  stepForward: { label: 'Step one frame forward', run: ({ clock }) => clock.step(1) },
  resetTime: { label: 'Reset time', shortcuts: ['Alt+R'], run: ({ clock }) => clock.seek(0) },
  memoryOrder: {
    label: 'Switch matrices between paper and memory order',
    run: ({ store }) => store.toggleMemoryOrder(),
  },
  inlays: { label: 'Show or hide spaces in the code', run: ({ inlays }) => inlays.toggle() },
  systemTheme: { label: 'Theme: system', run: ({ theme }) => theme.choose('system') },
  lightTheme: { label: 'Theme: light', run: ({ theme }) => theme.choose('light') },
  darkTheme: { label: 'Theme: dark', run: ({ theme }) => theme.choose('dark') },
  frameTime: { label: 'Show or hide the frame time', run: ({ frameTimer }) => frameTimer.toggle() },
  defaultVertex: {
    label: 'Use the default vertex shader',
    run: ({ store }) => store.edit(setShader(store.getState().program, 'vertex', undefined)),
  },
  pin: { label: 'Pin a pixel, or remove the pin', run: ({ probes }) => probes.togglePin() },
  keepVector: {
    label: 'Keep the selected vector, or remove it',
    shortcuts: ['Alt+V'],
    run: ({ probes }) => probes.vectors.toggleSelected(),
  },
  removeVector: {
    label: 'Remove the last kept vector',
    shortcuts: ['Alt+Shift+V'],
    run: ({ probes }) => probes.vectors.removeLast(),
  },
  removeVectors: { label: 'Remove all kept vectors', run: ({ probes }) => probes.vectors.removeAll() },
  frameAll: { label: 'Frame all', run: (app) => frameScene(app, 'all') },
  frameSelection: { label: 'Frame the selection', run: (app) => frameScene(app, 'selection') },
  addProgram: { label: 'Add a program', run: ({ store }) => newProgram(store) },
  addInclude: { label: 'Add a file to #include', run: ({ store }) => newInclude(store) },
  openFiles: { label: 'Open files…', run: pickFiles },
  openFolder: { label: 'Open a folder…', run: pickFolder },
  gallery: { label: 'Presets', run: opening('gallery') },
  previousPreset: {
    label: 'Previous preset',
    shortcuts: ['Alt+B'],
    run: (app) => stepThroughCourse(app, -1),
  },
  nextPreset: { label: 'Next preset', shortcuts: ['Alt+N'], run: (app) => stepThroughCourse(app, 1) },
  resetPreset: { label: 'Reset to the preset', run: resetPreset },
  notes: {
    label: 'Show or hide the notes',
    run: ({ store }) => store.setNotes(store.getState().notes === 'hidden' ? 'reading' : 'hidden'),
  },
  writeNotes: { label: 'Write notes', run: ({ store }) => showNotes(store, 'writing') },
  makeExercise: { label: 'Make or edit an exercise', run: ({ store }) => makeExercise(store) },
  handIns: { label: 'Check students’ links', run: ({ store }) => checkHandIns(store) },
  tour: { label: 'Take the tour', run: opening('tour') },
  reference: { label: 'Expressions and shortcuts', run: opening('reference') },
  reportProblem: { label: 'Report a problem', run: opening('problem-report') },
  licenses: {
    label: 'Licences of what Clipspace includes',
    // eslint-disable-next-line baseline-js/use-baseline -- Every browser opens a tab for a click.
    run: () => window.open('licenses.txt', '_blank', 'noopener'),
  },
  saveFile: { label: 'Save as a file', run: saveAsFile },
  addMedia: { label: 'Add a model or a texture…', run: (app) => pickMedia(app) },
  addFilter: { label: 'Add a filter over the picture', run: ({ store }) => addFilter(store) },
  addTexturePass: { label: 'Add a pass into a texture', run: ({ store }) => addTexturePass(store) },
  addBuffer: { label: 'Add a Shadertoy buffer', run: ({ store }) => addBuffer(store) },
  addCubeTab: { label: 'Add Shadertoy’s Cube A', run: ({ store }) => addCubeTab(store) },
  addCommon: { label: 'Add Shadertoy’s Common', run: ({ store }) => addCommon(store) },
  showTranslated: {
    label: 'Show the GLSL that really runs',
    run: ({ store }) => store.showCode({ kind: 'translated' }),
  },
  addNode: { label: 'Add a node', run: ({ store }) => addNode(store, 'cube') },
  duplicateNode: { label: 'Duplicate the node', run: onSelection(duplicateNode) },
  reuseNode: { label: 'Use the node in another place', run: onSelection(reuseNode) },
  hideNode: { label: 'Hide or show the node', run: onSelection(toggleHidden) },
  deleteNode: { label: 'Delete the node', run: onSelection(deleteNode) },
  playFixed: {
    label: 'Play the steps right to left, in the fixed frame',
    run: onSelection((store, node) => playSteps(store, node, 'fixed')),
  },
  playMoving: {
    label: 'Play the steps left to right, in the moving frame',
    run: onSelection((store, node) => playSteps(store, node, 'moving')),
  },
  pasteSketch: { label: 'Paste Processing or p5 code', run: ({ store }) => store.pasteSketch('') },
  showCode: {
    label: 'Show the scene as code',
    run: ({ store }) => store.showCode({ kind: 'scene', target: 'processing' }),
  },
  sideBySide: { label: 'Add a view side by side', run: (app) => addView(app, 'side by side') },
  minimap: { label: 'Add a minimap', run: (app) => addView(app, 'minimap') },
  startHere: {
    label: 'Open this project as it looks now',
    run: ({ store }) => startHere(store),
  },
  startAtLines: {
    label: 'Open this project at the selected lines',
    run: ({ store, carets }) => startAtLines(store, carets),
  },
});

/** One command for each layout, space, tool, overlay, light, language and preset. They are found in the palette. */
const CHOICES: readonly CommandDefinition[] = [
  ...LAYOUTS.map<CommandDefinition>((layout) => ({
    label: `Show: ${LABELS.layout[layout]}`,
    run: ({ store }) => store.setLayout(layout),
  })),
  ...SPACES.map<CommandDefinition>((space, index) => ({
    label: `Go to space: ${LABELS.space[space]}`,
    run: ({ store }) => goToSpace(store, index),
  })),
  ...GIZMOS.map<CommandDefinition>((gizmo) => ({
    label: `Tool: ${LABELS.gizmo[gizmo]}`,
    run: ({ store }) => store.setGizmo(gizmo),
  })),
  ...OVERLAYS.map<CommandDefinition>((overlay) => ({
    label: `Show or hide: ${LABELS.overlay[overlay]}`,
    run: ({ store }) => store.toggleOverlay(overlay),
  })),
  ...LIGHT_TYPES.map<CommandDefinition>((type) => ({
    label: `Add a ${type} light`,
    run: (app) => addLight(app, type),
  })),
  ...CODE_TARGETS.map<CommandDefinition>((target) => ({
    label: `Copy the scene as code: ${LABELS.code[target]}`,
    run: (app) => copyAsCode(app, target),
  })),
  ...PRESETS.map<CommandDefinition>(({ id, title }) => ({
    label: `Open preset: ${title}`,
    run: ({ documents }) => documents.openPreset(id),
  })),
];

/** An app's commands by name. `all` has these and the rest, in the order of the palette. */
export type Commands = Record<keyof typeof COMMANDS, Command> & { all: readonly Command[] };

export function createCommands(app: CommandContext): Commands {
  const named = mapEntries(COMMANDS, (command) => bindCommand(app, command));
  const all = [...Object.values(named), ...CHOICES.map((command) => bindCommand(app, command))];
  return { ...(named as Record<keyof typeof COMMANDS, Command>), all };
}
