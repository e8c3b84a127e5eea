import type { Project } from '../project/types';

type Numbers = readonly number[];

/** The value that each field last had, to stand in while its expression is at fault. */
export interface LastGood {
  keep(key: string, data: Numbers, project: Project): void;
  recall(key: string, project: Project): Numbers | undefined;
}

export class LastGoodValues implements LastGood {
  private readonly entries = new Map<string, { data: Numbers; project: Project }>();

  keep(key: string, data: Numbers, project: Project): void {
    this.entries.set(key, { data, project });
  }

  recall(key: string): Numbers | undefined {
    return this.entries.get(key)?.data;
  }

  /**
   * A read-only view for repeatable shots. It gives what an edit has since broken,
   * but nothing from another moment of the same project.
   */
  forShots(): LastGood {
    return {
      keep: () => undefined,
      recall: (key, project) => {
        const entry = this.entries.get(key);
        return entry?.project === project ? undefined : entry?.data;
      },
    };
  }
}
