import { explainLaunch } from '../../../src/core/steps/launch/explain.ts';

const onLinux = process.platform === 'linux' ? describe : describe.skip;
const [EPERM, EACCES, ENODEV] = [1, 13, 19].map((errno) => 256 - errno);

onLinux("With Linux's error numbers, a launcher that stops", () => {
  test.each([
    ['namespace', EPERM, { 'kernel/apparmor_restrict_unprivileged_userns': '1\n' }, /Ubuntu's AppArmor rule/],
    ['binfmt', EACCES, { 'kernel/apparmor_restrict_unprivileged_userns': '1\n' }, /Ubuntu's AppArmor rule/],
    ['namespace', EPERM, { 'kernel/unprivileged_userns_clone': '0\n' }, /unprivileged_userns_clone is 0/],
    ['namespace', EPERM, { 'kernel/unprivileged_userns_clone': '1\n' }, /not allowed here \(EPERM\).*seccomp/],
    ['binfmt', ENODEV, {}, /no binfmt_misc/],
  ])('at %s with exit code %i under %j is explained', async (stage, exitCode, settings, message) => {
    const read = (path) => Promise.resolve(settings[path.replace('/proc/sys/', '')] ?? '');
    expect(await explainLaunch(stage, exitCode, {}, read)).toMatchObject({
      exitCode: 3,
      message: expect.stringMatching(message),
    });
  });
});
