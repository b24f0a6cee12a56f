import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { JobRunner } from '../../../press/media/job-runner.ts'
import { Cache } from '../../../press/system/cache.ts'
import { Pool } from '../../../press/system/pool.ts'
import { scratchFolder, toneWav } from '../../support/album.ts'

test('a master that is replaced while its job waits leaves nothing in the cache for the old one', async () => {
  const [path, cacheFolder] = [join(scratchFolder(), 'master.wav'), scratchFolder()]
  writeFileSync(path, toneWav(1))
  const running = vi.spyOn(Pool.prototype, 'run').mockImplementationOnce(function (...job) {
    writeFileSync(path, toneWav(2))
    return this.run(...job)
  })
  onTestFinished(() => running.mockRestore())
  await using jobs = new JobRunner()
  await expect(jobs.press(new Cache(cacheFolder), 'extent', path)).rejects.toMatchObject({ fault: { code: 'changed-file' } })

  writeFileSync(path, toneWav(1))
  expect((await jobs.press(new Cache(cacheFolder), 'extent', path)).result.length).toBe(1)
})
