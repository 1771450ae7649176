// Runs after tsc.
import { inlineScriptsInLibrary } from './bundling/inline-scripts.js';

await inlineScriptsInLibrary();
