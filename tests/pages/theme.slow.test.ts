import { globSync, readFileSync } from 'node:fs'
import { basename } from 'node:path'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { button, PHONE, useSite } from '../support/sites.ts'
import { MARKUP_TITLE } from '../support/test-albums.ts'

const open = useSite('themed')

const sizeAt = async url => sharp(Buffer.from(await (await fetch(url)).arrayBuffer())).metadata()

test('the theme sets the colours and the fonts', async () => {
  const page = await open()
  const styleOf = (locator, property) => locator.evaluate((element, property) => getComputedStyle(element)[property], property)
  expect(await styleOf(page.locator('html'), 'backgroundColor')).toBe('rgb(240, 232, 220)')
  expect(await styleOf(button(page, 'Play'), 'backgroundColor')).toBe('rgb(128, 0, 0)')
  expect(await styleOf(page.locator('h1'), 'color')).toBe('rgb(23, 19, 13)')
  expect(await styleOf(page.locator('body'), 'fontFamily')).toBe('"Gill Sans", sans-serif')
  expect(await styleOf(page.locator('h1'), 'fontFamily')).toBe('displayFont, serif')
  expect(await page.evaluate(async () => (await document.fonts.load('1em displayFont')).map(({ status }) => status))).toEqual(['loaded'])
})

test('the band\'s style sheet comes last, with its files, and its plainest rule wins', async () => {
  const page = await open()
  await button(page, 'Share').click()
  await page.getByRole('dialog').waitFor()
  const { sheet, paper, style, ink } = await page.evaluate(() => ({
    sheet: [...document.styleSheets].at(-1).href,
    paper: getComputedStyle(document.body).backgroundImage.slice(5, -2),
    style: getComputedStyle(document.querySelector('dialog h2')).fontStyle,
    ink: getComputedStyle(document.body).getPropertyValue('--color-ink'),
  }))
  expect([sheet, style, ink, await sizeAt(paper)]).toMatchObject([expect.stringMatching(/\/record\/media\/band\.\w+\.css$/), 'italic', '#001122', { width: 8 }])
})

test('the links are on the table, the embed and the gallery, on a phone too', async () => {
  const onTable = (await open()).getByRole('link', { name: 'Vinyl <3' })
  expect([await onTable.getAttribute('href'), await onTable.getAttribute('target')]).toEqual(['https://shop.example/lp?a=1&b=2', '_blank'])
  for (const path of ['', 'embed/', 'cards/']) {
    expect(await (await open({ device: PHONE, path })).getByRole('link', { name: 'Vinyl <3' }).isVisible(), path).toBe(true)
  }
})

test.for([['', 'Marks', /album-preview/], ['cards/card-0/', MARKUP_TITLE, /card-0-preview/]])(
  'the page at "%s" has its own preview, readable without scripts', async ([path, title, image]) => {
    const page = await open({ path })
    const tags = await page.evaluate(async () => {
      const served = new DOMParser().parseFromString(await (await fetch(location.href)).text(), 'text/html')
      return Object.fromEntries([...served.querySelectorAll('meta[property], link[rel*=icon]')]
        .map(tag => [tag.getAttribute('property') ?? tag.rel, tag.content ?? tag.getAttribute('href')]))
    })
    expect(tags).toMatchObject({ 'og:title': title, 'og:url': `https://band.example/record/${path}`, 'og:image': expect.stringMatching(image) })
    const local = address => new URL(address.replace('https://band.example', ''), page.url())
    expect(await sizeAt(local(tags['og:image']))).toMatchObject({ format: 'jpeg', width: 1200, height: 630 })
    expect(tags).toMatchObject({ 'og:image:width': '1200', 'og:image:height': '630' })
    expect(await sizeAt(local(tags['apple-touch-icon']))).toMatchObject({ format: 'png', width: 180, height: 180 })
  })

test('every page that has a link picture gives its true size', async () => {
  const site = '.shuffledeck/tests/themed/dist'
  const pages = globSync(`${site}/**/index.html`).map(file => readFileSync(file, 'utf8'))
  expect(pages.length).toBeGreaterThan(3)
  for (const html of pages) {
    const tagOf = name => new RegExp(`property="og:${name}" content="([^"]*)"`).exec(html)?.[1]
    const { width, height } = await sharp(`${site}/media/${basename(tagOf('image'))}`).metadata()
    expect([tagOf('image:width'), tagOf('image:height')]).toEqual([String(width), String(height)])
  }
})

test('the site carries what Netlify and GitHub Pages need', () => {
  expect(readFileSync('.shuffledeck/tests/themed/dist/_headers', 'utf8')).toContain('/record/media/*\n  Cache-Control: public, max-age=31536000, immutable')
  expect(readFileSync('.shuffledeck/tests/themed/dist/.nojekyll', 'utf8')).toBe('')
})
