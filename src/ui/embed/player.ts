import { createViewer } from '../../app/assembly/viewer';
import { showPlainly } from '../../app/documents/opening';
import { fromBase64 } from '../../base/base64';
import { PAGE_PROJECT_ID } from '../../export/markup';
import { fileAssets } from '../../project/assets';
import type { Project } from '../../project/types';
import { showSliders } from './show-sliders';
import { buildStage } from './stage';

// The script of an exported page. Its project was checked, and its models were packed, before it was written.

const viewer = createViewer();
const stage = buildStage(viewer, 'sliders');
const project = JSON.parse(document.getElementById(PAGE_PROJECT_ID)?.textContent ?? '') as Project;
const contents = fileAssets(project).flatMap(([, { content, data }]) =>
  content && data ? [[content, fromBase64(data)] as const] : [],
);
showPlainly(viewer, { project, contents: new Map(contents) });
viewer.frameLoop.start();
showSliders(viewer, stage.side);
