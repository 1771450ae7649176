import type { ImageConfig } from '../../../formats/oci/oci.ts';

/** The Dockerfile instruction behind each layer, or nothing if the history does not account for them all. */
export function layerSteps({ history }: ImageConfig, layers: number): (string | undefined)[] {
  const steps = (history ?? []).filter((step) => !step.empty_layer);
  return steps.length === layers ? steps.map((step) => tidy(step.created_by ?? '') || undefined) : [];
}

/** Builders add the shell, a signature, and the build arguments, whose values are not ours to print. */
function tidy(createdBy: string): string {
  return createdBy
    .replace(/ # buildkit$/, '')
    .replace(/^\/bin\/sh -c #\(nop\)/, '')
    .replace(/^(?:RUN )?(?:\|\d+ .*? )?\/bin\/sh -c /s, 'RUN ')
    .replace(/^(?:RUN )?\|\d+ (?:\w+=\S* )*/, 'RUN ')
    .replace(/\s+/g, ' ')
    .trim();
}
