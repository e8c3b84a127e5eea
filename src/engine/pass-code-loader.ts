import type { Problem } from '../project/problem';
import type { Project } from '../project/types';
import type * as PassCode from './pass-code';

const isNeededBy = ({ passes = [] }: Project): boolean =>
  passes.some(
    ({ target, repeat, depthFrom, colorFrom, sort }) =>
      (target ?? repeat ?? depthFrom ?? colorFrom ?? sort) !== undefined,
  );

/** Fetches the code that draws passes into textures, when a project first needs it. */
export class PassCodeLoader {
  code: typeof PassCode | undefined;
  private loading: { done: Promise<void>; isDone: boolean } | undefined;

  /** Returns the load that the project has to wait for, if it needs the code. */
  load(project: Project): NonNullable<typeof this.loading>[] {
    if (!isNeededBy(project)) return [];
    const finish = (code?: typeof PassCode): void => {
      this.code = code;
      loading.isDone = true;
    };
    const loading: NonNullable<typeof this.loading> = (this.loading ??= {
      isDone: false,
      done: import('./pass-code').then(finish, () => finish()),
    });
    return [loading];
  }

  problems(project: Project): Problem[] {
    const message = 'The code that draws passes could not be fetched. Reload the page when you are online.';
    return this.loading?.isDone && !this.code && isNeededBy(project)
      ? [{ severity: 'error', code: 'pass-setup', message, path: 'passes', fixes: [] }]
      : [];
  }
}
