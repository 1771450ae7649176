import { tryParsePlatform } from '../platform/parse.ts';
import type { Platform } from '../platform/platform.ts';
import { followSteps } from './follow-steps.ts';
import { namedContext, type FrontendOptions } from './frontend-options.ts';
import { atLine, checkLimit, Unreadable } from './unreadable.ts';
import type { Outline, Section } from './outline.ts';
import { flagValues, parseInstruction, type Instruction } from './parse.ts';
import { lineage, type Build, type Origin, type Stage } from './stage.ts';
import {
  applyArg,
  automaticArguments,
  evaluate,
  type Variable,
  type Variables,
  type VariableScope,
} from './variables.ts';

export interface Conditions {
  target: Platform;
  buildPlatform: Platform;
  /** The ONBUILD triggers of a base image, where they are known. */
  triggersOf?: (reference: string, platform: Platform) => readonly string[] | undefined;
  /** Also follows the stages that the final one does not need. */
  everyStage?: boolean;
}

interface Resolver extends Conditions {
  outline: Outline;
  settings: FrontendOptions;
  scope: VariableScope;
  begun: Set<Section>;
  done: Map<Section, Stage>;
  inheritedSteps: number;
}

/** Works out the stages that one platform needs, as BuildKit's dockerfile2llb does. */
export function resolveBuild(outline: Outline, settings: FrontendOptions, conditions: Conditions): Build {
  const { target, buildPlatform } = conditions;
  const globals = globalArguments(outline, settings, conditions);
  const scope = { escape: outline.escape, buildArgs: settings.buildArgs, globals };
  const resolver: Resolver = {
    ...conditions,
    outline,
    settings,
    scope,
    begun: new Set(),
    done: new Map(),
    inheritedSteps: 0,
  };
  const final = resolveStage(resolver, outline.final);
  if (conditions.everyStage) for (const section of outline.sections) resolveStage(resolver, section);
  return { target, buildPlatform, globals, final, stages: [...resolver.done.values()] };
}

function globalArguments(outline: Outline, { buildArgs }: FrontendOptions, conditions: Conditions): Variables {
  const automatic = [...automaticArguments(conditions.target, conditions.buildPlatform)].map(([name, value]) => {
    const isGiven = buildArgs.has(name);
    return [
      name,
      { value: buildArgs.get(name) ?? value, isGiven, followsTarget: !isGiven && name.startsWith('TARGET') },
    ] as const;
  });
  const stage = buildArgs.get('TARGETSTAGE') ?? outline.final.name ?? 'default';
  return outline.globalArgs.reduce<Variables>(
    (globals, arg) => atLine(arg.line, () => applyArg(arg, globals, { escape: outline.escape, buildArgs, globals })),
    new Map<string, Variable>([...automatic, ['TARGETSTAGE', { value: stage, followsTarget: false }]]),
  );
}

function resolveStage(resolver: Resolver, section: Section): Stage {
  const known = resolver.done.get(section);
  if (known) return known;
  if (resolver.begun.has(section)) throw new Unreadable('stages depend on each other in a circle', section.from.line);
  resolver.begun.add(section);
  checkLimit('depth', resolver.begun.size - resolver.done.size);

  const { isReplaced, ...head } = atLine(section.from.line, () => resolveFrom(resolver, section));
  const instructions = isReplaced ? [] : [...triggers(resolver, head, section.from), ...section.body];
  const start = head.base.kind === 'stage' ? head.base.stage.end : { variables: new Map(), workdir: '/' };
  const body = followSteps(instructions, start, resolver.scope, (name) => findSource(resolver, name));
  const stage = { name: section.name ?? `stage-${section.index}`, from: section.from, ...head, ...body };
  // Many checks read each stage together with all that it inherits.
  for (const { steps } of lineage(stage).slice(0, -1)) resolver.inheritedSteps += steps.length + 1;
  checkLimit('inheritedSteps', resolver.inheritedSteps);
  resolver.done.set(section, stage);
  return stage;
}

type Head = Pick<Stage, 'base' | 'platform' | 'isPinned' | 'baseFollowsTarget'>;

function resolveFrom(resolver: Resolver, section: Section): Head & { isReplaced?: boolean } {
  const { outline, settings, scope, target } = resolver;
  const [flag] = flagValues(section.from, 'platform');
  const asked = flag ? evaluate(flag, scope.globals, scope.escape) : undefined;
  const platform = asked ? tryParsePlatform(asked.value) : target;
  if (!platform) throw new Unreadable(`--platform=${flag} names no known platform`);
  const { value: name, followsTarget: baseFollowsTarget } = evaluate(section.base, scope.globals, scope.escape);
  if (!name) throw new Unreadable(`the base ${section.base} is empty`);
  const head = { platform, isPinned: asked !== undefined && !asked.followsTarget, baseFollowsTarget };

  const replacement = section.name && namedContext(settings, section.name, platform);
  if (replacement) return { ...head, base: replacement, isReplaced: true };
  const parent = outline.byName.get(name)?.findLast(({ index }) => index < section.index);
  if (!parent) return { ...head, base: outsideOrigin(resolver, name, platform) };
  // BuildKit ignores --platform on a stage that starts from another.
  const stage = resolveStage(resolver, parent);
  return { base: { kind: 'stage', stage }, platform: stage.platform, isPinned: stage.isPinned, baseFollowsTarget };
}

function findSource(resolver: Resolver, name: string): Origin {
  const { sections, byName } = resolver.outline;
  if (name.includes('$')) throw new Unreadable('"from" takes no variables');
  const isIndex = /^\d+$/.test(name);
  const section = isIndex ? sections[Number(name)] : byName.get(name.toLowerCase())?.at(-1);
  if (section) return { kind: 'stage', stage: resolveStage(resolver, section) };
  if (isIndex) throw new Unreadable(`there is no stage ${name}`);
  // An image that files are copied from is pulled for the target, whatever the platform of the stage that takes them.
  return outsideOrigin(resolver, name, resolver.target);
}

function outsideOrigin({ settings }: Resolver, reference: string, platform: Platform): Origin {
  if (reference === 'scratch') return { kind: 'scratch' };
  return namedContext(settings, reference, platform) ?? { kind: 'image', reference };
}

function triggers({ scope, triggersOf }: Resolver, { base, platform }: Head, from: Instruction): Instruction[] {
  if (base.kind === 'image') {
    return (triggersOf?.(base.reference, platform) ?? []).map((text) => {
      const [first = '', ...heredoc] = text.split('\n');
      const heredocs = heredoc.length > 0 ? [{ name: heredoc.pop() ?? '', content: heredoc.join('\n') }] : [];
      return { ...parseInstruction(first, scope.escape, from.line), heredocs };
    });
  }
  return (base.kind === 'stage' ? base.stage.steps : [])
    .filter(({ instruction }) => instruction.keyword === 'ONBUILD')
    .map(({ instruction: { rest, line, heredocs } }) => ({ ...parseInstruction(rest, scope.escape, line), heredocs }));
}
