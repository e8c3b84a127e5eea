export { COMMON_FILE } from '../dialects/shadertoy';
