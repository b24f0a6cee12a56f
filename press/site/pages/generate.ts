import { fork } from 'node:child_process'
import { once } from 'node:events'
import { cp, readFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { BUNDLED_LIST } from '../../../modules/lib/bundled-files.ts'
import type { ModuleOptions } from '../../../modules/shuffledeck.ts'
import { killAtExit } from '../../system/disk/clean-up.ts'
import { writingTo } from '../../system/disk/folders.ts'
import { NODE_FLAGS } from '../../system/node-flags.ts'
import { PROCESS_DIED, WorkerError } from '../../system/problems.ts'
import { writeLicenses } from './licenses.ts'
import type { NuxtJob } from './nuxt-process.ts'
import { makeProjectDir, stageProject } from './project.ts'
import { writeWorker } from './service-worker.ts'

async function runNuxt(job: NuxtJob): Promise<void> {
  const nuxt = fork(join(job.projectDir, 'press/site/pages/nuxt-process.ts'), {
    cwd: job.projectDir,
    env: { ...process.env, NODE_ENV: 'production' },
    execArgv: NODE_FLAGS,
    stdio: ['pipe', 'ignore', 'pipe', 'ipc'],
  })
  killAtExit(nuxt)
  // This fails only if the process has died, which is told below.
  nuxt.stdin!.on('error', () => undefined).end(JSON.stringify(job))
  const errors = text(nuxt.stderr!)
  const [status, signal] = await once(nuxt, 'exit')
  if (status === 0) return
  throw Object.assign(new WorkerError(signal ? PROCESS_DIED : await errors), { file: 'the pages' })
}

export async function generatePages(shuffledeck: ModuleOptions, base: string, siteDir: string): Promise<void> {
  using project = await makeProjectDir()
  const projectDir = project.path
  await writingTo(dirname(projectDir), async () => {
    await stageProject(projectDir)
    await runNuxt({ projectDir, shuffledeck, base })
  })
  // Nuxt Content's database dumps serve only queries in the browser, and there are none.
  const filter = (path: string): boolean => !path.endsWith('__nuxt_content')
  await cp(join(projectDir, '.output/public'), siteDir, { recursive: true, filter })
  const bundled = (await readFile(join(projectDir, BUNDLED_LIST), 'utf8')).split('\n')
  await cp(join(projectDir, 'library/player.js'), join(siteDir, 'player.js'))
  if (!shuffledeck.isPreview) bundled.push(...await writeWorker(projectDir, siteDir))
  await writeLicenses(siteDir, bundled)
}
