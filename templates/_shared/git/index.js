const { spawnSync } = require('node:child_process');

const inside = spawnSync('git', ['rev-parse', '--git-dir']);
if (inside.error) console.log('git is not installed, so no repository was started');
else if (inside.status === 0) console.log('this folder is in a repository already');
else process.exitCode = spawnSync('git', ['init', '--quiet', '--initial-branch=main'], { stdio: 'inherit' }).status;
