import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { join } from 'node:path';
import { build } from 'esbuild';
import { parse } from 'yaml';
import { checkout } from './cli.js';
import { directoryWith } from './files.js';
import { manifest } from './runner.js';

export const reusable = parse(readFileSync(`${checkout}.github/workflows/build.yml`, 'utf8'));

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

/** The inputs, secrets and outputs that a workflow takes us to have and we lack. GitHub's parser does not know ours. */
export function unknownNames({ jobs }) {
  const lacking = (known, names) => names.filter((name) => !(name in known));
  const { inputs, secrets } = reusable.on.workflow_call;
  return Object.values(jobs).flatMap((job) => {
    if (job.uses)
      return [...lacking(inputs, Object.keys(job.with ?? {})), ...lacking(secrets, Object.keys(job.secrets ?? {}))];
    const ours = job.steps.filter(({ uses }) => /^\.\/$|\/multiarch-build(@|$)/.test(uses));
    return ours.flatMap((step) => {
      const outputs = JSON.stringify(job).match(new RegExp(`(?<=steps\\.${step.id}\\.outputs\\.)[\\w-]+`, 'g')) ?? [];
      return [...lacking(manifest.inputs, Object.keys(step.with)), ...lacking(manifest.outputs, outputs)];
    });
  });
}

export function actionErrors(content) {
  return messagesOf(github.parseAction({ name: 'action.yml', content }, new github.NoOperationTraceWriter()).context);
}

function messagesOf(context) {
  return context.errors.getErrors().map(({ message }) => message);
}
