import { expect, test } from 'vitest'
import { Report } from '../../../press/system/problems.ts'
import { readAlbumLeniently } from '../../../press/album/read/source.ts'
import { plainImage, scratchAlbum } from '../../support/album.ts'

async function read(files, day = '2027-01-02') {
  const report = new Report()
  const { pages, script } = await readAlbumLeniently(scratchAlbum(files), report, undefined, day)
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
    'content/pages/unready-2.md': '\n---\nrelease date: 5 March 2001\ndraft: "true" # until Friday\n---\nSecret',
    'content/pages/README.md': 'For us alone',
  })
  expect(pages.map(({ page, title, summary }) => [page, title, summary])).toEqual([
    ['a', 'Us: the band', 'We met at sea.'],
    ['b', 'Früh', 'Text'],
    ['tour-dates', 'Tour dates', 'A rule, and no front matter.'],
  ])
})

test.each([
  ['title: \'Live: what we\'\'re playing\'', 'Live: what we\'re playing'],
  ['title: "The \\"Big\\" Caf\\u00e9 \\\\ bar"', 'The "Big" Café \\ bar'],
  ['title: >-\n  Notes on\n  the boathouse', 'Notes on the boathouse'],
  ['title: |\n  Notes on\n  the boathouse\nlayout: page', 'Notes on the boathouse'],
  ['title: Notes on\n  the boathouse', 'Notes on the boathouse'],
  ['title: "Notes on\n  the boathouse"', 'Notes on the boathouse'],
  ['title:\n  Notes', 'Notes'],
  ['"Title": 1.10 # the version', '1.10'],
  ['x-name: &name No\ntitle: *name', 'No'],
  ['x-seo:\n  title: Other\n  draft: true\ntitle: Ours', 'Ours'],
  ['title: Song #1', 'Song #1'],
  ['title: #1 Fan', '#1 Fan'],
  ['title: Live: at sea', 'Live: at sea'],
  ['title: [Live] at sea', '[Live] at sea'],
  ['title:“Us: the band”', 'Us: the band'],
  ['# only a comment', 'About'],
])('the front matter %j gives its title', async (keys, title) => {
  const { pages, said } = await readPage(`---\n${keys}\n---\nText`)
  expect(pages).toMatchObject([{ title, summary: 'Text' }])
  expect(said.join()).not.toMatch(/error/)
})

test.each([
  '---\nDraft: Yes\n---', '---\ndraft:true\n---', '---\n{ "draft": true }\n---', '---\ndraft:\n  true\n...',
  '---\nreleaseDate: 2027-03-05\n---', '---\nrelease_date: 25 March 2027\n---', '+++\ntitle = "Tour"\ndraft = true\n+++',
  '+++\nreleaseDate = 2027-03-05\n+++', '+++\nreleaseDate = 2027-03-05T00:00:00+01:00\n+++',
  '---\ndraft: true\npublished: false\n---',
])('%j holds a page back', async (keys) => {
  const { pages, said } = await readPage(`${keys}\nSecret`)
  expect(pages).toEqual([])
  expect(said.join()).not.toMatch(/error/)
})

test.each([
  ['---\ntitle: A\npublished: false\n---', /^3 error: "published" is not a known key.*use "draft"/],
  ['---\ndrafts: true\n---', /^2 error: "drafts" is not a known key/],
  ['---\ndate: 2999-03-05 10:00:00 +0100\n---', /^2 error: "date" is not a known key/],
  ['+++\n[params]\nhidden = true\n+++', /^2 error: "params" is not a known key/],
  ['+++\ntitle = "A"\ndraft = yes\n+++', /^3 error: The front matter cannot be read as TOML/],
  ['---\ndraft: true\ndraft: false\n---', /^3 error: The front matter cannot be read as YAML/],
  ['---\ntitle: A\ndraft: true\n', /^3 error: "draft" is not in front matter/],
  ['<!-- DRAFT, ask first -->', /error: "DRAFT" in a comment/],
  ['Title: A\nStatus: draft\n', /^2 error: "Status" is not in front matter/],
  ['—\ndraft: true\n—', /^2 error: "draft" is not in front matter/],
  ['---\ndraft = true\n---', /^2 error: "draft" is not in front matter/],
  ['{ "title": "A", "draft": true }\n', /^1 error: "draft" is not in front matter/],
  ['# Tour\n\n---\npublished: false\n---', /^4 error: "published" is not in front matter/],
  ['---\ntitle: A\n---\n---\ndraft: true\n---', /^5 error: "draft" is not in front matter/],
])('%j stops the build', async (keys, words) => {
  expect((await readPage(`${keys}\nSecret`)).said).toEqual([expect.stringMatching(words)])
})

test('a page comes out on its day, is marked until then, and its own news holds nothing back', async () => {
  const files = {
    'content/pages/news.md': '# News\n\nRelease: 5 March 2999\n\n```\ndraft: true\n```\n\n[Tour](tour.md)',
    'content/pages/tour.md': '---\nreleaseDate: 2999-03-05\n---\n![](gone.png)',
  }
  const before = await read(files, '2999-03-04')
  expect(before.pages.map(({ page }) => page)).toEqual(['news'])
  expect(JSON.stringify(before.pages)).not.toMatch(/pages\/tour/)
  expect(before.said).toContainEqual(expect.stringMatching(/^4 warning: There is no file.*before 2999-03-05/))
  expect((await read(files, '2999-03-05')).said).toEqual([expect.stringMatching(/^4 error: There is no file/)])
  const { pages } = await readAlbumLeniently(scratchAlbum(files), new Report())
  expect(pages.map(({ heldUntil }) => heldUntil)).toEqual([undefined, '2999-03-05'])
})

test('a path may have spaces and backslashes, and code stays as it is', async () => {
  const picture = await plainImage(8, 8)
  const { pages, said } = await readPage([
    '![a](band photo.png)', '![b]( band photo (2).png "Us" )', '![c](..\\..\\assets\\our art.png)', '![[band photo.png|300]]',
    '![e][us]', '[us]: band photo.png', '![f](band photo.png =200x)', '[Tour](Tour Dates.md)', '`![g](band photo.png)`',
    'Us <!-- private\n\nnote --> and them %%private%%', '![h] (band photo.png)',
  ].join('\n\n'), {
    'content/pages/band photo.png': picture, 'content/pages/band photo (2).png': picture, 'assets/our art.png': picture,
    'content/pages/Tour Dates.md': 'May',
  })
  const nodes = flatten(pages.find(({ page }) => page === 'about').nodes)
  expect(nodes.filter(({ tag }) => tag === 'img').map(({ alt }) => alt)).toEqual(['a', 'b', 'c', '', 'e', 'f'])
  expect(nodes.find(({ to }) => to).to).toBe('/pages/tour-dates/')
  expect(nodes).toContain('![g](band photo.png)')
  expect(JSON.stringify(nodes)).not.toMatch(/private|note/)
  expect(said).toEqual([expect.stringMatching(/^23 warning: A picture is shown as its markup/)])
})

test('a document that is no page is named', async () => {
  const { pages, said } = await read({ 'content/pages/about.md.txt': 'Us', 'content/pages/README.txt': 'Ours' })
  expect([pages, said]).toEqual([[], [expect.stringMatching(/warning: This is ignored/)]])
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
