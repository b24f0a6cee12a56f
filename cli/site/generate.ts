import { execFile } from 'node:child_process'
import { cp, readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { BUNDLED_LIST } from '../../modules/lib/bundled-files.ts'
import type { ModuleOptions } from '../../modules/shuffledeck.ts'
import { writeLicenses } from './licenses.ts'
import type { NuxtJob } from './nuxt-process.ts'
import { makeProjectDir, stageProject } from './project.ts'
import { writeWorker } from './worker.ts'

async function runNuxt(job: NuxtJob): Promise<void> {
  const running = promisify(execFile)(process.execPath, [join(job.projectDir, 'cli/site/nuxt-process.ts')], {
    cwd: job.projectDir,
    env: { ...process.env, NODE_ENV: 'production' },
    maxBuffer: Infinity,
  })
  running.child.stdin!.end(JSON.stringify(job))
  await running
}

export async function generatePages(shuffledeck: ModuleOptions, base: string, siteDir: string): Promise<void> {
  const projectDir = await makeProjectDir()
  try {
    await stageProject(projectDir)
    await runNuxt({ projectDir, shuffledeck, base })
    // Nuxt Content's database dumps serve only queries in the browser, and there are none.
    await cp(join(projectDir, '.output/public'), siteDir, { recursive: true, filter: path => !path.endsWith('__nuxt_content') })
    const bundled = (await readFile(join(projectDir, BUNDLED_LIST), 'utf8')).split('\n')
    await cp(join(projectDir, 'library/player.js'), join(siteDir, 'player.js'))
    if (!shuffledeck.isPreview) bundled.push(...await writeWorker(projectDir, siteDir))
    await writeLicenses(siteDir, bundled)
  }
  finally {
    await rm(projectDir, { recursive: true, force: true, maxRetries: 5 })
  }
}
