import { fork } from 'node:child_process'
import { cp } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { omitBy } from 'lodash-es'
import type { Variant } from '../../../modules/shuffledeck.ts'
import { writingTo } from '../../system/disk/folders.ts'
import { hashValue } from '../../system/hash.ts'
import { NODE_FLAGS } from '../../system/node-flags.ts'
import { PROCESS_DIED, WorkerError } from '../../system/failures.ts'
import { startStep, type Task } from '../../system/task.ts'
import { endingOf } from '../child.ts'
import { keepCode, restoreCode } from './code-cache.ts'
import { COMPILED } from './compiled.ts'
import type { NuxtJob } from './nuxt-process.ts'
import type { Pages } from './prerender.ts'
import { hashProject, makeProjectDir, stageProject } from './project.ts'

export interface PageOrder {
  /** From `hashProject` */
  projectHash: string
  variant: Variant
  /** The live preview has none. */
  pages?: Pages
}

/** These would change what Nuxt makes, and the cache would then hand that to every album. */
const NUXT_VARIABLES = /^(?:(?:NUXT|NITRO|VITE)_|VITEST|TEST$)/
const RENDERED_FOLDER = 'rendered'

async function runNuxt(projectDir: string, job: NuxtJob, { signal }: Task): Promise<void> {
  await stageProject(projectDir, signal)
  const nuxt = fork(join(projectDir, 'press/site/pages/nuxt-process.ts'), {
    cwd: projectDir,
    env: { ...omitBy(process.env, (_, name) => NUXT_VARIABLES.test(name)), NODE_ENV: 'production' },
    execArgv: NODE_FLAGS,
    silent: true,
  })
  const { status, errors } = await endingOf(nuxt, { input: JSON.stringify(job), signal, killSignal: 'SIGKILL' })
  if (status === 0) return
  throw Object.assign(new WorkerError(status === null ? PROCESS_DIED : errors), { file: 'the pages' })
}

/** Writes the page's code into a folder, and an album's pages. The code is compiled only if no build has kept it. */
export async function generatePages(order: PageOrder, siteDir: string, task: Task): Promise<void> {
  const { projectHash, variant, pages } = order
  const key = hashValue([projectHash, variant])
  using project = await makeProjectDir()
  const inProject = (path: string): string => join(project.path, path)
  await writingTo(dirname(project.path), async () => {
    const isCompiled = await restoreCode(key, inProject(COMPILED.folder))
    if (isCompiled && !pages) return
    startStep(task, 'building')
    const render = pages && { pages, siteDir: RENDERED_FOLDER }
    await runNuxt(project.path, { compile: isCompiled ? undefined : variant, render }, task)
    // Code that was upgraded meanwhile is not what the key stands for.
    if (!isCompiled && await hashProject() === projectHash) await keepCode(key, inProject(COMPILED.folder))
  })
  await cp(inProject(COMPILED.files), siteDir, { recursive: true })
  if (pages) await cp(inProject(RENDERED_FOLDER), siteDir, { recursive: true })
}
