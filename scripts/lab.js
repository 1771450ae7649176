import { fileURLToPath } from 'node:url';
import { execa } from 'execa';

const program = fileURLToPath(new URL('../test/lab/lab', import.meta.url));

/** Why the lab cannot run on this machine, or undefined if it can. */
export async function labObstacle() {
  if (process.platform !== 'linux') return 'the lab runs only on Linux';
  const { failed, stderr } = await execa(program, ['check'], { reject: false });
  return failed ? stderr.replace(/^lab: /, '') : undefined;
}

/** Runs a command in the lab and returns its exit code. A lab that was not up before is stopped afterwards. */
export async function runInLab(
  command,
  { name, withAllImages = false, images = [], peers = [], minimal = false } = {},
) {
  const env = name ? { MULTIARCH_LAB_NAME: name } : {};
  const lab = (...args) => execa(program, args, { env, stdio: 'inherit', reject: false });
  const wasUp = !(await execa(program, ['status'], { env, reject: false })).failed;
  try {
    if ((withAllImages || images.length > 0) && (await lab('image', ...images)).failed) return 1;
    if (peers.length > 0 && (await lab('peer', ...peers)).failed) return 1;
    return (await lab('exec', ...(minimal ? ['--minimal'] : []), ...command)).exitCode ?? 1;
  } finally {
    if (!wasUp) await lab('down');
  }
}
