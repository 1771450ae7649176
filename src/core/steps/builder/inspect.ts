import type { Docker } from '../../clients/docker/docker.ts';
import { tryParsePlatform } from '../../formats/platform/parse.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { refusal } from '../../runtime/failure.ts';

export interface InspectedBuilder {
  driver: string;
  nodes: { name: string; endpoint: string; pinned: Platform[]; offers: Platform[] }[];
}

export async function inspectBuilder(docker: Docker, name: string): Promise<InspectedBuilder> {
  const result = await docker.run(['buildx', 'inspect', '--', name]);
  if (result.ok) return parseInspection(result.stdout);
  const isMissing = /no builder .* found/.test(result.stderr);
  throw refusal({
    code: 'builder-unavailable',
    message: isMissing ? `There is no builder named ${name}.` : `The builder ${name} does not answer.`,
    fix: 'See what there is with `docker buildx ls`, or leave out `--builder` to have one made.',
    output: isMissing ? undefined : result.stderr,
  });
}

/** `buildx inspect` has no machine format, and that of `buildx ls` loses the star that marks a pin. */
export function parseInspection(text: string): InspectedBuilder {
  const [head = '', body = ''] = text.split(/^Nodes:\s*$/m);
  const field = (section: string, name: string): string | undefined =>
    new RegExp(`^${name}:[ \\t]*(.*)`, 'm').exec(section)?.[1]?.trim();
  const nodes = body.split(/^(?=Name:)/m).flatMap((section) => {
    const name = field(section, 'Name');
    const listed = field(section, 'Platforms')?.split(/,\s*/) ?? [];
    if (!name) return [];
    return {
      name,
      endpoint: field(section, 'Endpoint') ?? '',
      pinned: platformsOf(listed.filter((platform) => platform.endsWith('*'))),
      offers: platformsOf(listed),
    };
  });
  return { driver: field(head, 'Driver') ?? '', nodes };
}

function platformsOf(names: string[]): Platform[] {
  return names.flatMap((name) => tryParsePlatform(name.replace('*', '')) ?? []);
}
