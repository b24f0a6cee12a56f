import { describe, expect, test } from 'vitest'
import { BASE, first, heardWithNoSeam, inOrder, openFirstRelease, pathsOf, play, releaseOf, runningRelease, save, says, second, storedPaths, shareBrowser, visit } from '../support/offline.ts'
import { isReadyToRecord, listen } from '../support/recorder.ts'
import { button, pressTool } from '../support/sites.ts'

const FIRST_MARKS = [0, 1, 2, 3, 4, 5]
const SECOND_MARKS = [0, 1, 12, 13, 14, 15]

shareBrowser()

describe('a new release', () => {
  async function saveThenRelease() {
    const { host, page } = await openFirstRelease()
    await save(page)
    host.sites[BASE] = second
    await visit(page)
    await page.getByText('The album has a new release.').waitFor()
    return { host, page }
  }

  async function startUpdate(page) {
    await button(page, 'Update').click()
    await page.getByRole('dialog').getByRole('button', { name: 'Update' }).click()
  }

  test('is saved from another tab under a playing page, which keeps its own files', async () => {
    const { host, page } = await saveThenRelease()
    const other = await visit(await page.context().newPage(), page.url())
    await button(page, 'Play').click()
    host.requests.length = 0
    await startUpdate(other)
    await says(other, 'The new release is saved')
    const had = pathsOf(first)
    const changed = pathsOf(second, /opus$|json$/).filter(path => !had.includes(path))
    expect(changed).toHaveLength(5)
    expect(host.requests.filter(url => /media\/(?!inventory)/.test(url) && !/mp4|webm/.test(url)).sort()).toEqual(changed)

    host.stop()
    await Promise.all([other.waitForEvent('load'), button(other, 'Reload').click()])
    await other.waitForFunction(isReadyToRecord)
    expect(await runningRelease(other)).toBe(releaseOf(second).id)
    await listen(page, 16)
    expect(inOrder(await heardWithNoSeam(page))).toEqual(FIRST_MARKS)
    expect(await storedPaths(page, /opus$/)).toEqual(expect.arrayContaining(pathsOf(first, /opus$/)))

    await page.close()
    await visit(other)
    await expect.poll(() => storedPaths(other, /opus$/)).toEqual(pathsOf(second, /opus$/))
    expect(SECOND_MARKS).toEqual(expect.arrayContaining(await play(other, 7)))
  })

  test('that is cut off leaves the old copy whole and current', async () => {
    const { host, page } = await saveThenRelease()
    host.fault = url => /card-5.*opus/.test(url)
    await startUpdate(page)
    await expect.poll(async () => (await storedPaths(page, /card-[234].*opus$/)).length).toBe(6)
    host.stop()
    await visit(page)
    expect(await runningRelease(page)).toBe(releaseOf(first).id)
    expect(await storedPaths(page, /opus$/)).toEqual(expect.arrayContaining(pathsOf(first, /opus$/)))
    expect(FIRST_MARKS).toEqual(expect.arrayContaining(await play(page, 4)))
    await pressTool(page, 'Save offline')
    await says(page, 'Saved on this device')
  })

  test('that does not fit gets a clear message, and harms neither the music nor the old copy', async () => {
    const { host, page } = await saveThenRelease()
    const before = await storedPaths(page)
    const session = await page.context().newCDPSession(page)
    const { usage } = await session.send('Storage.getUsageAndQuota', { origin: host.origin })
    await session.send('Storage.overrideQuotaForOrigin', { origin: host.origin, quotaSize: usage + 120_000 })
    await button(page, 'Play').click()
    await startUpdate(page)
    await says(page, 'not enough storage space')
    expect(host.requests).toContain(pathsOf(second, /card-2.*opus$/)[0])
    expect(await storedPaths(page)).toEqual(before)
    await listen(page, 3.5)
    expect(FIRST_MARKS).toEqual(expect.arrayContaining(await heardWithNoSeam(page)))

    host.stop()
    await visit(page)
    expect(await runningRelease(page)).toBe(releaseOf(first).id)
  })
})
