// The lab cannot fetch the Actions of others. Each stand-in does the least that our workflows rely on.
import { directoryWith } from '../../support/files.js';

const STAND_INS = {
  // act has no `job.workflow_repository`, so the path tells the two checkouts apart.
  'actions/checkout': {
    inputs: 'repository ref path sparse-checkout persist-credentials submodules',
    run: `if [ -z "$IN_path" ]; then cp -a "$CALLER/." .; else mkdir -p "$IN_path" && cp -a "$ACTION/." "$IN_path"; fi`,
  },
  'actions/upload-artifact': {
    inputs: 'name path if-no-files-found overwrite retention-days',
    run: 'mkdir -p "$SERVICES/artifacts/$IN_name" && cp "$IN_path" "$SERVICES/artifacts/$IN_name"',
  },
  'actions/download-artifact': {
    inputs: 'pattern path merge-multiple',
    run: 'mkdir -p "$IN_path" && cp "$SERVICES"/artifacts/$IN_pattern/* "$IN_path"',
  },
  // The lab's registry asks for no login, so each is only noted.
  'docker/login-action': {
    inputs: 'registry username password registry-auth',
    run: 'echo "$IN_registry$IN_registry_auth" | head -1 >>"$SERVICES/logins"',
  },
  'docker/metadata-action': {
    inputs: 'images',
    run: 'echo "tags=$IN_images:${GITHUB_REF##*/}" >>"$GITHUB_OUTPUT"',
  },
  'sigstore/cosign-installer': { inputs: '', run: 'command -v cosign' },
};

/** A folder that holds the stand-in for `OWNER/NAME`. */
export function standInFor(name) {
  const { inputs, run } = STAND_INS[name];
  const names = inputs.split(' ').filter(Boolean);
  const env = Object.fromEntries(names.map((each) => [`IN_${each.replaceAll('-', '_')}`, `\${{ inputs.${each} }}`]));
  const action = {
    name,
    description: 'A stand-in',
    inputs: Object.fromEntries(names.map((each) => [each, { description: each }])),
    outputs: { tags: { description: 'tags', value: '${{ steps.only.outputs.tags }}' } },
    runs: { using: 'composite', steps: [{ id: 'only', shell: 'bash', run, env }] },
  };
  return directoryWith({ 'action.yml': JSON.stringify(action) });
}
