import type { Project } from '../project/types';

type Numbers = readonly number[];

/** The value that each field last had in each view. It is used in place of an expression that has a fault. */
export interface LastGood {
  /** Stores a value. With no address, the value is the same for every node. */
  keep(view: number, key: string, address: string | undefined, data: Numbers, project: Project): void;
  recall(view: number, key: string, address: string, project: Project): Numbers | undefined;
}

interface LastValue {
  data: Numbers;
  project: Project;
}

interface FieldValues {
  shared?: LastValue;
  byAddress?: Map<string, LastValue>;
}

export class LastGoodValues implements LastGood {
  private readonly views: Map<string, FieldValues>[] = [];
  private deferred: ((() => unknown) | undefined)[] = [];

  /**
   * A frame that a tape played has stored no values. Its `evaluate` is run later to store them, but only if a fault
   * needs one.
   */
  defer(view: number, evaluate: (() => unknown) | undefined): void {
    this.deferred[view] = evaluate;
  }

  keep(view: number, key: string, address: string | undefined, data: Numbers, project: Project): void {
    const fields = (this.views[view] ??= new Map<string, FieldValues>());
    let field = fields.get(key);
    if (!field) fields.set(key, (field = { shared: undefined, byAddress: undefined }));
    if (address === undefined) field.byAddress = undefined;
    const kept = address === undefined ? field.shared : field.byAddress?.get(address);
    if (kept) {
      kept.data = data;
      kept.project = project;
    } else if (address === undefined) field.shared = { data, project };
    else (field.byAddress ??= new Map()).set(address, { data, project });
  }

  recall(view: number, key: string, address: string): Numbers | undefined {
    return this.find(view, key, address)?.data;
  }

  /**
   * Returns a read-only view for repeatable shots. It recalls values that an edit has since broken, but none from
   * another frame of the same project.
   */
  forShots(): LastGood {
    return {
      keep: () => undefined,
      recall: (view, key, address, project) => {
        const kept = this.find(view, key, address);
        return kept?.project === project ? undefined : kept?.data;
      },
    };
  }

  private find(view: number, key: string, address: string): LastValue | undefined {
    const { deferred } = this;
    this.deferred = [];
    for (const evaluate of deferred) evaluate?.();
    const field = this.views.at(view)?.get(key);
    return field?.byAddress?.get(address) ?? field?.shared;
  }
}
