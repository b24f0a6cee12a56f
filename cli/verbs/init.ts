// This verb imports no package, so that a band can run it before anything is installed.
import { type Host, HOSTS } from '../../press/album/init/hosts.ts'
import { initAlbum } from '../../press/album/init/init-album.ts'
import { nextSteps } from '../../press/album/init/next-steps.ts'
import { showControls } from '../../press/system/words.ts'
import { describeProblem } from '../../press/system/problems.ts'
import { UsageError } from '../../press/system/usage-error.ts'

function hostNamed(name: string): Host {
  const host = HOSTS.find(known => known === name.toLowerCase())
  if (!host) throw new UsageError(`--on-push must be ${HOSTS.join(' or ')}, not "${name}".`)
  return host
}

export async function init(albumDir: string, flags: { onPush?: string } = {}): Promise<void> {
  const onPush = flags.onPush === undefined ? undefined : hostNamed(flags.onPush)
  const { root, files, advice, warnings, hosts, isNewAlbum } = await initAlbum(albumDir, { onPush })
  for (const { file, isWritten } of files) {
    console.log(showControls(`${file}: ${isWritten ? 'written' : 'left as it is'}`))
  }
  for (const text of advice) console.log(`\n${text}`)
  for (const warning of warnings) console.warn(describeProblem(warning))
  console.log(`\n${nextSteps(showControls(root), isNewAlbum, hosts).join('\n')}`)
}
