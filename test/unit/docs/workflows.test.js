import { parse } from 'yaml';
import { blocksOf, TASK_PAGES } from '../../support/pages.js';
import { unknownNames, workflowErrors } from '../../support/workflow-parser.js';

const examples = [...TASK_PAGES, 'docs/migrating.md'].flatMap((page) =>
  blocksOf(page)
    .filter(({ language, title }) => language === 'yaml' && !title)
    .map(({ text }) => [page, text.replace(/<(OWNER|REF)>/g, 'filled-in')]),
);

test.each(examples)("a workflow in %s passes GitHub's parser, and uses only inputs that we have", async (_, text) => {
  const given = parse(text);
  const workflow = given.jobs ? given : { on: 'push', jobs: { image: { 'runs-on': 'ubuntu-24.04', steps: given } } };
  expect(await workflowErrors(JSON.stringify(workflow))).toEqual([]);
  expect(text).toContain('/multiarch-build');
  expect(unknownNames(workflow)).toEqual([]);
});
