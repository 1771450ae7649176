import { Doctor } from './commands/doctor.ts';
import { Optimize } from './commands/optimize.ts';

export const commands = {
  doctor: Doctor,
  optimize: Optimize,
};
