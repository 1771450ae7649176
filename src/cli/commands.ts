import { Doctor } from './commands/doctor.ts';
import { Init } from './commands/init.ts';
import { Optimize } from './commands/optimize.ts';

export const commands = {
  doctor: Doctor,
  init: Init,
  optimize: Optimize,
};
