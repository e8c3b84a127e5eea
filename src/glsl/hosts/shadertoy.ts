import { COMMON_FILE } from '../dialects/shadertoy';

export { COMMON_FILE } from '../dialects/shadertoy';
