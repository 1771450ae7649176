import type { BakeRequest } from '../../core/commands/bake/request.ts';
import type { BuildRequest } from '../../core/commands/request/request.ts';
import { formatAttributes, parseAttributes, type Attributes } from '../../core/formats/buildx/attributes.ts';
import type { Step } from '../step.ts';
import { isOff, isOn } from '../workflow-run.ts';

/** The values of `--attest`, with the defaults of docker/build-push-action. */
export function readAttestations(step: Step, request: BuildRequest): string[] {
  const { inputs, run } = step;
  const listed = inputs.list('attests', 'attributes').map((text) => parseAttestation('attests', text));
  const named = ['provenance', 'sbom'].flatMap((type): Attributes[] => {
    const text = inputs.text(type);
    return text ? [{ type, ...parseAttestation(type, text) }] : [];
  });
  const given = [...named, ...listed.filter((entry) => !named.some(({ type }) => type === entry.type))];
  const all = given.some(isProvenance) ? given : [...defaultProvenance(step, request), ...given];
  return all
    .map((entry) => (isProvenance(entry) && !isOn(entry.disabled) ? withBuilderId(entry, run.url) : entry))
    .map(formatAttributes);
}

/** The same for `bake`, where a target's own provenance wins over the default. */
export function readBakeAttestations(step: Step): Pick<BakeRequest, 'provenance' | 'sbom' | 'defaultProvenance'> {
  const provenance = readAttestations(step, {}).find((each) => each.startsWith('type=provenance'));
  const field = step.inputs.text('provenance') ? 'provenance' : 'defaultProvenance';
  return { [field]: provenance, sbom: step.inputs.text('sbom') };
}

/** A bare boolean, alone or among the attributes, turns the attestation on or off. */
function parseAttestation(input: string, text: string): Attributes {
  const spelt = text.replace(/(?<=^|,)\w+(?=,|$)/g, (word) =>
    isOn(word) || isOff(word) ? `disabled=${isOff(word)}` : word,
  );
  return parseAttributes(`the input "${input}"`, spelt);
}

function defaultProvenance({ run, runtime }: Step, request: BuildRequest): Attributes[] {
  if (isOn(runtime.env.BUILDX_NO_DEFAULT_ATTESTATIONS) || usesImageStore(request)) return [];
  // mode=max publishes the values of build arguments, which a private repository would not expect.
  return [{ type: 'provenance', ...(run.isPrivate ? { mode: 'min', 'inline-only': 'true' } : { mode: 'max' }) }];
}

// Docker's classic image store cannot hold attestations.
function usesImageStore({ load, outputs = [] }: BuildRequest): boolean {
  return load || outputs.some((output) => /(^|,)\s*"?type=docker"?\s*(,|$)/.test(output));
}

function isProvenance({ type }: Attributes): boolean {
  return type === 'provenance';
}

function withBuilderId(provenance: Attributes, runUrl: string): Attributes {
  return { ...provenance, 'builder-id': provenance['builder-id'] ?? runUrl };
}
