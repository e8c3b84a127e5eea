/**
 * The order of the folders in src/, at every depth. A folder imports only from those before it.
 * A `.` stands for the files that lie directly in the folder. Without one, those files are not ordered.
 */
export const LAYERS = {
  src: [
    'base',
    'math',
    'glsl',
    'expression',
    'project',
    'scene',
    'spaces',
    'guides',
    'render',
    'explain',
    'assist',
    'notes',
    'files',
    'models',
    'media',
    'engine',
    'storage',
    'codegen',
    'sketch',
    'course',
    'export',
    'import',
    'site',
    'live',
    'app',
    'ui',
    'server',
  ],

  // The front end.
  'src/glsl': ['parse', 'preprocess', 'prelude', 'lower', 'check', 'translate', 'dialects'],

  // Project to frame.
  'src/scene': ['meshes', 'camera', 'guess', 'hosts', 'tape', 'passes', 'surfaces'],

  // Guides and problems.
  'src/guides': ['.', 'gizmos', 'spaces', 'editing'],
  'src/explain': ['.', 'probe', 'compiler', 'silent'],
  // The code that runs the checks comes before them, so it cannot import one. It finds them by `import.meta.glob`.
  'src/explain/compiler': ['.', 'checks'],
  'src/explain/silent': ['.', 'matrices', 'spaces', 'lighting', 'language', 'checks'],

  // The app and its interface.
  'src/app': [
    'state',
    'drawing',
    'devices',
    'inspecting',
    'actions',
    'documents',
    'transfer',
    'teaching',
    'class',
    'commands',
    'api',
    'assembly',
  ],
  'src/ui': [
    'theme',
    'state',
    'controls',
    'viewport',
    'editor',
    'scene',
    'inspector',
    'passes',
    'spaces',
    'camera',
    'prose',
    'exercise',
    'notes',
    'picture',
    'course',
    'library',
    'share',
    'class',
    'shell',
    'embed',
    '.',
  ],
};
