/** @type {import('dependency-cruiser').IConfiguration} */
export default {
  forbidden: [{ name: 'no-circular', severity: 'error', from: {}, to: { circular: true } }],
  // Imports of types count too.
  options: { tsPreCompilationDeps: true, includeOnly: '^src/' },
};
