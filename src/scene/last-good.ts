import type { Project } from '../project/types';

type Numbers = readonly number[];

/** The value that each field last had in each view, to stand in while its expression is at fault. */
export interface LastGood {
  /** With no address, the value is every node's. */
  keep(view: number, key: string, address: string | undefined, data: Numbers, project: Project): void;
  recall(view: number, key: string, address: string, project: Project): Numbers | undefined;
}

interface Kept {
  data: Numbers;
  project: Project;
}

interface OfField {
  shared?: Kept;
  byAddress?: Map<string, Kept>;
}

export class LastGoodValues implements LastGood {
  private readonly views: Map<string, OfField>[] = [];
  private owed: ((() => unknown) | undefined)[] = [];

  /** A frame that was not evaluated field by field has kept nothing. `evaluate` makes up for that, should it come to a fault. */
  owe(view: number, evaluate: (() => unknown) | undefined): void {
    this.owed[view] = evaluate;
  }

  keep(view: number, key: string, address: string | undefined, data: Numbers, project: Project): void {
    const fields = (this.views[view] ??= new Map<string, OfField>());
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
   * A read-only view for repeatable shots. It gives what an edit has since broken,
   * but nothing from another moment of the same project.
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

  private find(view: number, key: string, address: string): Kept | undefined {
    const { owed } = this;
    this.owed = [];
    for (const evaluate of owed) evaluate?.();
    const field = this.views.at(view)?.get(key);
    return field?.byAddress?.get(address) ?? field?.shared;
  }
}
