// Shuffledeck is in no registry, so an album project holds a packed copy of it.
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { draftFolderIn } from '../../system/disk/drafts.ts'
import { WorkerError } from '../../system/problems.ts'

const PACKAGE_DIR = join(import.meta.dirname, '../../..')

const { version } = JSON.parse(readFileSync(join(PACKAGE_DIR, 'package.json'), 'utf8'))

/** As `npm pack` names it */
export const TARBALL = `shuffledeck-${version}.tgz`

/** Packs the Shuffledeck that is running, be it a checkout or an installed package. */
export function packShuffledeck(): Buffer {
  using folder = draftFolderIn()
  // Through a shell, since npm is a batch file on Windows. So no path is in the command.
  const { status, stderr } = spawnSync('npm pack --ignore-scripts --no-dry-run --loglevel=error', {
    cwd: PACKAGE_DIR,
    env: { ...process.env, npm_config_pack_destination: folder.path },
    shell: true,
    encoding: 'utf8',
  })
  if (status !== 0) {
    throw Object.assign(new WorkerError(`"npm pack" failed. Is npm installed?\n${stderr}`.trim()), { file: TARBALL })
  }
  return readFileSync(join(folder.path, TARBALL))
}
