import { pathToFileURL } from 'node:url';
import { join } from 'node:path';
import { build } from 'esbuild';
import { checkout } from './cli.js';
import { directoryWith } from './files.js';

// GitHub publishes its parser for bundlers only: it imports JSON in a way that Node refuses.
const outfile = join(directoryWith(), 'parser.cjs');
const contents = `
  export { parseWorkflow, convertWorkflowTemplate, NoOperationTraceWriter } from '@actions/workflow-parser';
  export { parseAction } from '@actions/workflow-parser/actions/action-parser';`;
await build({ stdin: { contents, resolveDir: checkout }, outfile, bundle: true, platform: 'node', logLevel: 'error' });
const { default: github } = await import(pathToFileURL(outfile).href);

/** What GitHub's own parser finds wrong with a workflow. */
export async function workflowErrors(content) {
  const { context, value } = github.parseWorkflow(
    { name: 'workflow.yml', content },
    new github.NoOperationTraceWriter(),
  );
  if (value) await github.convertWorkflowTemplate(context, value);
  return messagesOf(context);
}

export function actionErrors(content) {
  return messagesOf(github.parseAction({ name: 'action.yml', content }, new github.NoOperationTraceWriter()).context);
}

function messagesOf(context) {
  return context.errors.getErrors().map(({ message }) => message);
}
