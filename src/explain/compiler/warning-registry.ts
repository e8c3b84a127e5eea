import { COMPILER_CODES } from '../../project/compiler-codes';
import { checkRegistry, type CheckRegistry } from '../check-registry';
import type { CompilerCheck } from './check';

/** The files with checks of the groups `compiled` and `linked`. The others are fetched only when a shader is refused. */
export const warningChecks: CheckRegistry<CompilerCheck> = checkRegistry(
  COMPILER_CODES,
  import.meta.glob<readonly CompilerCheck[]>('./checks/{hosts,int-for-float,uniform-mismatch}.ts', {
    eager: true,
    import: 'default',
  }),
);
