import { Bake } from './commands/bake.ts';
import { BinfmtExport } from './commands/binfmt/export.ts';
import { BinfmtList, BinfmtWhich } from './commands/binfmt/inspect.ts';
import { BinfmtInstall } from './commands/binfmt/install.ts';
import { BinfmtDisable, BinfmtEnable, BinfmtRegister, BinfmtRemove } from './commands/binfmt/manage.ts';
import { Build } from './commands/build.ts';
import { Clean } from './commands/clean.ts';
import { Completion } from './commands/completion.ts';
import { Doctor } from './commands/doctor.ts';
import { Exec } from './commands/exec.ts';
import { Init } from './commands/init.ts';
import { Merge } from './commands/merge.ts';
import { Optimize } from './commands/optimize.ts';
import { Promote } from './commands/promote.ts';
import { Verify } from './commands/verify.ts';

export const commands = {
  bake: Bake,
  build: Build,
  clean: Clean,
  completion: Completion,
  merge: Merge,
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
  promote: Promote,
  verify: Verify,
};
