import type { Plan } from '../planned-target.ts';

/** A target stands on the bases of its `target:` contexts too. buildx has already refused links that go in a circle. */
export function withLinkedBases(plans: readonly Plan[]): Plan[] {
  const imagesOf = ({ images, target }: Plan): Plan['images'] => {
    const names = target.options.buildContexts?.flatMap((context) => /^[^=]*=target:(.*)/.exec(context)?.[1] ?? []);
    const linked = plans.filter((plan) => names?.includes(plan.target.name!));
    return [...new Set([...images, ...linked.flatMap(imagesOf)])];
  };
  return plans.map((plan) => ({ ...plan, images: imagesOf(plan) }));
}
