import { range } from 'lodash-es'
import { expect, test } from 'vitest'
import { describeSize } from '../../../cli/verbs/build.ts'
import { limitsPassedBy, sizeOf } from '../../../press/site/files/size.ts'

const ALBUM = { cards: [{ sound: { opus: 'a.opus', mp3: 'a.mp3' } }] }
const sizeWith = (bytes, others) => sizeOf(ALBUM, [{ path: 'a.opus', bytes: 2e6 }, { path: 'a.mp3', bytes }, ...range(others).map(index => ({ path: `${index}`, bytes: 1e6 }))])

test('a site\'s summary counts one listen, and warns of each limit that it passes', () => {
  expect(describeSize(sizeWith(3e6, 0))).toMatch(/5 MB in 2 files.*a\.mp3, at 3 MB.\n.*up to 2 MB.*about 7,100 a month after one deploy, and 380 fewer/)
  expect(limitsPassedBy(sizeWith(3e6, 0))).toEqual([])
  const passed = limitsPassedBy(sizeWith(27e6, 999))
  expect(passed.map(({ message }) => /(?:over|than) the (.*?) that (\w+)/.exec(message).slice(1).join(' ')))
    .toEqual(['50 MB Netlify', '10 MB a file Netlify', '1 GB GitHub', '25 MiB a file Cloudflare', '1,000 files Cloudflare'])
  expect(passed[0]).toMatchObject({ code: 'over-host-limit', values: { host: 'Netlify', measure: 'site', limit: 50e6 } })
})
