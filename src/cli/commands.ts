import { BinfmtExport } from './commands/binfmt/export.ts';
import { BinfmtList, BinfmtWhich } from './commands/binfmt/inspect.ts';
import { BinfmtInstall } from './commands/binfmt/install.ts';
import { BinfmtDisable, BinfmtEnable, BinfmtRegister, BinfmtRemove } from './commands/binfmt/manage.ts';
import { Doctor } from './commands/doctor.ts';
import { Exec } from './commands/exec.ts';
import { Init } from './commands/init.ts';
import { Optimize } from './commands/optimize.ts';

export const commands = {
  'binfmt:disable': BinfmtDisable,
  'binfmt:enable': BinfmtEnable,
  'binfmt:export': BinfmtExport,
  'binfmt:install': BinfmtInstall,
  'binfmt:list': BinfmtList,
  'binfmt:register': BinfmtRegister,
  'binfmt:remove': BinfmtRemove,
  'binfmt:which': BinfmtWhich,
  doctor: Doctor,
  exec: Exec,
  init: Init,
  optimize: Optimize,
};
