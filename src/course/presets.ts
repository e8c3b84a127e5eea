import { PRESETS } from 'virtual:course';
import { didYouMean } from '../expression/spelling';
import { failure, success, type Outcome } from '../project/outcome';

export async function readPreset(id: string): Promise<Outcome<unknown>> {
  const preset = PRESETS.find((other) => other.id === id);
  if (!preset) {
    const guess = didYouMean(
      id,
      PRESETS.map((other) => other.id),
    );
    return failure(`There is no preset named “${id}”, so the link may be cut off or damaged.${guess}`);
  }
  return preset
    .load()
    .then(success, () =>
      failure(`“${preset.title}” could not be fetched. Check the connection, and reload.`),
    );
}
