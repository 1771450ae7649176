/** Stands after `uses:` when our own address is unknown. GitHub allows no such name, so no stranger can take it. */
export const ACTION_PLACEHOLDER = '<OWNER>/multiarch-build@<REF>';

export const TEMPLATES = ['go', 'rust', 'node', 'python', 'static', 'minimal'] as const;
export type Template = (typeof TEMPLATES)[number];

export const WORKFLOWS = ['single', 'native', 'none'] as const;
export type Workflow = (typeof WORKFLOWS)[number];
