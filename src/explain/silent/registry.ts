import { SILENT_CODES } from '../../project/silent-codes';
import { checkRegistry, type CheckRegistry } from '../check-registry';
import type { SilentCheck } from './check';

export const silentChecks: CheckRegistry<SilentCheck> = checkRegistry(
  SILENT_CODES,
  import.meta.glob<readonly SilentCheck[]>('./checks/*.ts', { eager: true, import: 'default' }),
);
