import { expect, test } from 'vitest'
import { Report } from '../../press/problems.ts'
import { readAlbumLeniently } from '../../press/read/album.ts'
import { plainImage, scratchAlbum } from '../support/album.ts'

async function read(files) {
  const report = new Report()
  const { pages, script } = await readAlbumLeniently(scratchAlbum(files), report)
  return { pages, script, said: report.problems.map(({ level, line, message }) => `${line} ${level}: ${message}`) }
}

const readPage = (text, files) => read({ 'content/pages/about.md': text, ...files })
const flatten = nodes => nodes.flatMap(node => [node, ...flatten(node.children ?? [])])

test('a page has its title from its front matter, its heading or its name', async () => {
  const { pages } = await read({
    'content/pages/a.md': '---\r\ntitle: "Us: the band"\r\n---\r\n# Other\r\n\r\nWe met at sea.',
    'content/pages/b.md': Buffer.from('\uFEFF# Früh\n\nText', 'utf16le'),
    'content/pages/tour-dates.md': '---\n\nA rule, and no front matter.\n\n---',
    'content/pages/unready.md': '---\ndraft: true\n---\nSecret',
    'content/pages/unready-2.md': '\n---\nrelease date: soon\ndraft: "true" # until Friday\n---\nSecret',
    'content/pages/README.md': 'For us alone',
  })
  expect(pages.map(({ page, title, summary }) => [page, title, summary])).toEqual([
    ['a', 'Us: the band', 'We met at sea.'],
    ['b', 'Früh', 'Text'],
    ['tour-dates', 'Tour dates', 'A rule, and no front matter.'],
  ])
})

test('HTML stays text, and only safe links are links', async () => {
  const { pages, said } = await readPage([
    '<script>alert(1)</script>', '<!-- a private note -->',
    '[a](javascript:alert(1)) [b](data:text/html,x) [c](//else.example/tour.md) [h](gone.md) [i](/cards/gone/)',
    '[d](tour.md#may) [e](/cards) [f][ref] [g](mailto:band@band.example)', '[ref]: https://band.example/',
  ].join('\n\n'), { 'content/pages/Tour.md': 'May' })
  const nodes = flatten(pages.find(({ page }) => page === 'about').nodes)
  expect(nodes.filter(({ to }) => to).map(({ to }) => to))
    .toEqual(['/pages/tour/#may', '/cards/', 'https://band.example/', 'mailto:band@band.example'])
  expect(nodes).toContain('<script>alert(1)</script>')
  expect(JSON.stringify(nodes)).not.toMatch(/private/)
  expect(said.map(line => line.slice(0, 22)))
    .toEqual(['1 warning: HTML is sho', ...Array(5).fill('5 warning: The link to')])
})

test('ticks and the labels of footnotes stay, and two pages cannot share an address', async () => {
  const { pages } = await readPage('- [x] Mixed\n- [ ] Pressed\n\nLive[^1]\n\n[^1]: Mostly')
  expect(flatten(pages[0].nodes).filter(node => typeof node === 'string').join(''))
    .toBe('☑ Mixed☐ PressedLive[1][1] Mostly')
  const { said } = await read({ 'content/pages/About Us.md': 'A', 'content/pages/about_us.md': 'B' })
  expect(said).toEqual([expect.stringMatching(/error: .*has the address \/pages\/about-us\/ too/)])
})

test('pictures are found beside the page or from the album, and never elsewhere', async () => {
  const picture = await plainImage(8, 8)
  const { pages, said } = await readPage(
    ['![](a%20b.png)', '![](assets/c.png)', '![](../../assets/c.png)', '![](/assets/c.png)',
      '![](https://else.example/d.png)', '![](gone.png)', '![](../../../outside.png)'].join('\n'),
    { 'content/pages/a b.png': picture, 'assets/c.png': picture, '../outside.png': picture },
  )
  expect(pages[0].pictures.map(({ file }) => file).sort())
    .toEqual([...Array(3).fill('assets/c.png'), 'content/pages/a b.png'])
  const expected = [/^5 warning: .*another site/, /^6 error: There is no file/, /^7 error: .*leaves the album/]
  expect(said.sort()).toEqual(expected.map(words => expect.stringMatching(words)))
})

test.each([
  ['> '.repeat(200), /nested past the limit/],
  ['---\ndraft: maybe\n---', /"draft" must be true or false/],
  ['a'.repeat(300_000), /over the limit of 256 KiB/],
  ['{\\rtf1 About}', /rich text/],
])('a page that cannot be read is an error (%#)', async (text, words) => {
  expect((await readPage(text)).said).toEqual([expect.stringMatching(words)])
})

test.each([
  ['gone.js', /no file "gone\.js"/],
  ['notes.txt', /must be a JavaScript module/],
  ['parts.js', /imports "\.\/other\.js", which is not published/],
])('the script %s is refused', async (script, words) => {
  const files = { 'notes.txt': 'x', 'parts.js': 'import { count } from \'./other.js\'' }
  const { said } = await read({ ...files, 'content/album.json': { title: 'Sea', script } })
  expect(said).toEqual([expect.stringMatching(words)])
})
