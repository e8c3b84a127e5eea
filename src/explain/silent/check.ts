import type { SilentCode } from '../../project/silent-codes';
import type { Project } from '../../project/types';
import type { Draw } from '../../scene/frame';
import type { Finding } from '../finding';
import type { PassInspector } from '../pass-inspector';
import type { TimeSampler } from './time-sampler';

/** One pass, as a check sees it. */
export interface PassSubject {
  inspector: PassInspector;
  /** Tests whether a symptom lasts while time runs and the pointer moves. */
  timeSampler: TimeSampler;
  draws: readonly Draw[];
  /** True when the pass's colour is shown or read, and not only its depth. */
  needsColor: boolean;
}

/** A pass, before any of its programs is examined. */
export interface StateSubject extends PassSubject {
  /** True when the pass's picture is empty, and stays empty. */
  isEmpty: boolean;
}

/** One program in one pass. `draws` holds only that program's draws. */
export interface ProgramSubject extends PassSubject {
  /** The draw to examine: the first, except in the `vertex` group. */
  draw: Draw;
}

/** A program on which the fault checks have run. */
export interface FollowUpSubject extends ProgramSubject {
  /** True when the pass's picture is empty, and stays empty. */
  isEmpty: boolean;
  hasFaults: boolean;
  /** True when one of the faults is on the way to `gl_Position`. */
  hasVertexFaults: boolean;
  /** True when the picture is empty, and neither a fault nor the camera rules out the program's inputs as the cause. */
  inputsMayExplainEmpty: boolean;
}

/** One finding, several or none. */
type CheckResult = Finding | readonly Finding[] | undefined;

export interface CheckOf<Subject> {
  /** The codes that the check reports. The row of the first in `SILENT_CODES` is its priority within its group. */
  codes: readonly [SilentCode, ...SilentCode[]];
  /** The check runs only where this returns true. */
  when?: (subject: Subject) => boolean;
  run: (subject: Subject) => CheckResult | Promise<CheckResult>;
}

/** How the findings of a check on a pass are listed. */
export interface Listing {
  /** Its warnings are listed before the findings of every group, because they cause those. */
  warningsComeFirst?: boolean;
  /** Its hints are listed after every warning, because working shaders often get them. */
  hintsYield?: boolean;
  /** Findings on one line count as duplicates only if their messages are also equal. */
  isDistinctByMessage?: boolean;
}

/** A fault is wrong whether or not the picture is empty. */
export interface FaultCheck extends CheckOf<ProgramSubject>, Listing {
  /** The fault may be only a symptom of an input that nothing supplies, so it does not settle why a picture is empty. */
  mayComeFromInputs?: boolean;
}

/** Looks at the render state of a pass's draws. Runs first, and the first check that finds something ends the group. */
interface StateCheck extends CheckOf<StateSubject>, Listing {
  group: 'state';
}

/** Runs on a few draws of each program. The first check that finds something ends the group for that program. */
interface VertexCheck extends FaultCheck {
  group: 'vertex';
  /** It also runs while a field of the project does not evaluate, when no other check on the pass does. */
  runsDespiteFieldErrors?: boolean;
}

/** Runs once for each program. Every check of the group reports. */
interface VaryingCheck extends FaultCheck {
  group: 'varying';
}

/** Runs once for each program. The first check that finds something ends the group for that program. */
interface FragmentCheck extends FaultCheck {
  group: 'fragment';
}

/**
 * Looks for a mistake in the code, the bindings or the camera, whether the picture is wrong or empty. Runs once for each
 * program. Every check of the group reports. A finding whose first fix brings an empty picture back is listed first, as
 * a warning.
 */
interface CauseCheck extends CheckOf<FollowUpSubject>, Listing {
  group: 'cause';
}

/** Runs once for a pass whose picture is empty and that has no fault. The first check that finds something ends the group. */
interface EmptyPassCheck extends CheckOf<PassSubject>, Listing {
  group: 'empty-pass';
}

/** Looks at a program's uniforms and attributes. Runs once for each program. Every check of the group reports. */
interface InputCheck extends CheckOf<FollowUpSubject>, Listing {
  group: 'input';
}

/** Looks for a picture that is wrong but not empty. Runs once for each program. Every check of the group reports. */
interface ShadingCheck extends CheckOf<FollowUpSubject>, Listing {
  group: 'shading';
}

/** Runs once, on the project's text alone. Every check of the group reports. */
interface ProjectCheck extends CheckOf<Project> {
  group: 'project';
}

/**
 * A check for a mistake that no compiler reports. examine-pass.ts decides the order of their findings.
 * The default export of each file in checks/ is a list of checks.
 */
export type SilentCheck =
  | StateCheck
  | VertexCheck
  | VaryingCheck
  | FragmentCheck
  | CauseCheck
  | EmptyPassCheck
  | InputCheck
  | ShadingCheck
  | ProjectCheck;
