import { expect, it } from 'vitest'
import { scratchAlbum } from '../support/album.ts'
import { shuffledeck } from '../support/command.ts'

it('exits 0 with warnings, and gives each its file and line', async () => {
  const { status, stdout } = await shuffledeck('check', scratchAlbum({ 'content/cards/tide.json': { title: 'Tide', ntoes: '' } }))
  expect(status).toBe(0)
  expect(stdout).toMatch(/^content\/cards\/tide.json:3:3: warning: .*"notes".*\n.*0 errors and 1 warning/)
})

it('prints only JSON, also when there are errors', async () => {
  const { status, stdout, stderr } = await shuffledeck('check', scratchAlbum({ 'content/cards/lost.json': { title: 'Lost' } }), '--json')
  expect({ status, stderr }).toEqual({ status: 1, stderr: '' })
  expect(JSON.parse(stdout)).toEqual({
    cards: [{ slug: 'tide', title: 'Tide', duration: 2 }],
    problems: [expect.objectContaining({ level: 'error', code: expect.stringMatching(/^[a-z-]+$/), file: 'content/cards/lost.json', message: expect.stringContaining('master') })],
  })
})
