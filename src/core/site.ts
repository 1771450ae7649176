import type { Builder } from './builder/builder.ts';
import type { Hosts } from './builder/hosts.ts';
import type { Job } from './job.ts';
import type { Plan } from './plan/plan.ts';
import type { Platform } from './platform/platform.ts';

/** A job with all that is settled before its build begins. */
export interface Site {
  job: Job;
  plan: Plan;
  hosts: Hosts;
  builder: Builder;
}

export function platformsOf(plan: Plan): Platform[] {
  return plan.platforms.map(({ platform }) => platform);
}
