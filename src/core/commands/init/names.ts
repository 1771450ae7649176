/** What the workflows that `init` writes put after `uses:`. */
export const ACTION_REFERENCE = 'multiarch-build/multiarch-build@v0';

export const TEMPLATES = ['go', 'rust', 'node', 'python', 'static', 'minimal'] as const;
export type Template = (typeof TEMPLATES)[number];

export const WORKFLOWS = ['single', 'native', 'none'] as const;
export type Workflow = (typeof WORKFLOWS)[number];
