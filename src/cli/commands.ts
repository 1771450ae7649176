import { Doctor } from './commands/doctor.ts';

export const commands = {
  doctor: Doctor,
};
