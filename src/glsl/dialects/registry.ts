import { angel } from './angel';
import { book } from './book';
import { desktop } from './desktop';
import { fixed } from './fixed';
import { p5 } from './p5';
import { processing } from './processing';
import { sandbox } from './sandbox';
import { shadertoy } from './shadertoy';
import { three } from './three';
import { vscode } from './vscode';
import { vulkan } from './vulkan';
import { webgl1 } from './webgl1';
import { webgl2 } from './webgl2';

/** Every dialect, in the order in which detection tries them. Projects store the keys, so a key must never change. */
export const REGISTRY = {
  vscode,
  shadertoy,
  three,
  vulkan,
  fixed,
  angel,
  webgl2,
  processing,
  desktop,
  p5,
  book,
  sandbox,
  webgl1,
};
