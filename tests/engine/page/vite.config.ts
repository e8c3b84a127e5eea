import { defineConfig } from 'vite';
import { course } from '../../../scripts/course-plugin.js';

export default defineConfig({
  root: import.meta.dirname,
  logLevel: 'error',
  plugins: [course()],
  worker: { format: 'es' },
  build: { minify: false, reportCompressedSize: false },
  preview: { host: '127.0.0.1', strictPort: true },
});
