import { loadPreset, PRESET_IDS } from 'virtual:presets';
import { didYouMean } from '../expression/spelling';
import { failure, success, type Outcome } from '../project/outcome';

export async function readPreset(id: string): Promise<Outcome<unknown>> {
  if (!PRESET_IDS.includes(id))
    return failure(
      `There is no preset named “${id}”, so the link may be cut off or damaged.${didYouMean(id, PRESET_IDS)}`,
    );
  return loadPreset(id).then(success, () =>
    failure(`The preset “${id}” could not be fetched. Check the connection, and reload.`),
  );
}
