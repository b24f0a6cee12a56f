// The editor off its straight path: broken files, other tabs, reloads and hasty presses.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFailed, test } from 'vitest'
import { encodeWav } from '../../../demo/wav.ts'
import { expectAxeClean } from '../../support/access.ts'
import { scratchFolder, writeFiles } from '../../support/album.ts'
import { box, dropFiles, enter, isFocused, link, overflowOf, pressAway, useEditor } from '../../support/editor.ts'
import { markedCard } from '../../support/marks.ts'
import { listen } from '../../support/recorder.ts'
import { RATE } from '../../support/signals.ts'
import { button, PHONE, slider } from '../../support/sites.ts'

const ALBUM = 'content/album.json'
const EBB = 'content/cards/a.json'
const BROKEN = '{ "title": "Ebb }'
const LINKS = ['one', 'two', 'three'].map(title => ({ title, url: `https://${title}.example/` }))
const CREDITS = [{ role: 'Drums', name: 'The drummer' }]
const FLOW = encodeWav(markedCard(1, 4), RATE)
const FILES = {
  [ALBUM]: { title: 'Marks', bpm: 120, links: LINKS },
  [EBB]: { title: 'Ebb', pickup: '2.5 beats', duration: '4 bars', notes: 'One\nTwo\nThree', credits: CREDITS },
  'content/cards/b.json': { title: 'Flow', group: 'Sea', draft: true },
}
const dev = useEditor({
  ...FILES,
  'assets/audio/a.wav': encodeWav(markedCard(0, 16), RATE),
  'assets/audio/b.wav': FLOW,
})

/** Each test starts from the same files. */
async function open(path, device?) {
  dev.write(FILES)
  const page = await dev.open(path, device)
  const shown = async () => {
    const { album, cards } = await (await page.request.get(new URL('/preview/editor.json', page.url()).href)).json()
    return [album, ...cards].map(({ values }) => values)
  }
  await expect.poll(shown).toEqual(Object.values(FILES))
  await page.reload()
  await page.getByRole('heading', { level: 1 }).waitFor()
  return page
}

const notSaved = page => page.getByRole('region', { name: 'Not saved' })
const counter = page => page.getByRole('button', { name: /^\d+ not saved$/ })
const expectAllSaved = page => counter(page).waitFor({ state: 'detached' })
const tick = (page, name) => page.getByRole('checkbox', { name, exact: true })
const heading = (page, name) => page.getByRole('heading', { name, level: 1 }).waitFor()
const isInView = async (locator) => {
  const { y, height } = await locator.boundingBox()
  return y >= 0 && y + height <= locator.page().viewportSize().height
}

describe('what is typed or tapped', () => {
  test('outlasts a broken file and a reload, and is saved when the file is mended', async () => {
    const page = await open('/edit/cards/a/')
    await box(page, 'Group').fill('Half a thought')
    dev.write({ [EBB]: BROKEN })
    await notSaved(page).getByText('Half a thought').waitFor()
    await page.reload()
    await notSaved(page).getByRole('alert').getByText(/a\.json/).waitFor()
    await expectAxeClean(page)
    expect(dev.text(EBB)).toBe(BROKEN)
    dev.write({ [EBB]: FILES[EBB] })
    await expect.poll(() => dev.card('a').group).toBe('Half a thought')
    await expectAllSaved(page)
  })

  test('can be copied when another tab removes its card, and is saved when that is put back', async () => {
    const page = await open('/edit/cards/a/')
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
    const other = await dev.open('/edit/cards/a/')
    await button(page, 'Tap along').click()
    await listen(page, 0.5)
    await page.keyboard.press('Space')
    await box(page, 'Description').fill('A grey sea')
    await button(other, 'Remove this card').click()
    await expect.poll(() => notSaved(page).getByText('Its card has been removed.').count()).toBe(2)
    await notSaved(page).getByText('A grey sea').waitFor()
    await button(notSaved(page), 'Copy').first().click()
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/^\[00:\d\d\.\d\d\]One\nTwo\nThree$/)
    await expectAxeClean(page)

    await button(other, 'Put it back').click()
    await expectAllSaved(page)
    await expect.poll(() => dev.card('a').alt).toBe('A grey sea')
    await expect.poll(() => dev.has('assets/lyrics/a.lrc')).toBe(true)
  })

  test('follows its card when another tab renames it', async () => {
    const page = await open('/edit/cards/b/')
    const other = await dev.openBeside(page, '/edit/cards/b/')
    await enter(page, 'Number', 'seven')
    await counter(other).waitFor()
    await enter(other, 'Slug', 'flood')
    await page.waitForURL('**/edit/cards/flood/')
    expect(await box(page, 'Number').inputValue()).toBe('seven')
    await enter(page, 'Number', '7')
    await expect.poll(() => dev.card('flood').number).toBe(7)
    await expectAllSaved(other)
    await enter(other, 'Slug', 'b')
    await page.waitForURL('**/edit/cards/b/')
  })

  test('is shown on every page if it was refused, and a release date says what is at stake', async () => {
    const page = await open('/edit/', PHONE)
    const warning = notSaved(page).getByText(/does not keep the card from being published/)
    await page.getByRole('link', { name: /Ebb/ }).first().click()
    await box(page, 'Release date').fill('2099-13-45')
    await page.goBack()
    await warning.waitFor()
    await link(page, 'Album').click()
    await warning.waitFor()
    const prompts = []
    page.on('dialog', (dialog) => {
      prompts.push(dialog.type())
      void dialog.accept()
    })
    await page.reload()
    await warning.waitFor()
    expect(prompts).toEqual(['beforeunload'])
    await expectAxeClean(page)
    expect([await overflowOf(page), (await page.getByRole('banner').boundingBox()).height < 60]).toEqual([0, true])

    await pressAway(button(notSaved(page), 'Discard'))
    await pressAway(button(page, 'Put it back'))
    await link(page, 'Go to it').press('Enter')
    await expect.poll(() => isFocused(box(page, 'Release date'))).toBe(true)
    expect(await box(page, 'Release date').inputValue()).toBe('2099-13-45')
    expect([await isInView(box(page, 'Release date')), await isInView(counter(page))]).toEqual([true, true])
    await enter(page, 'Release date', '2099-03-05')
    await expect.poll(() => dev.card('a').releaseDate).toBe('2099-03-05')
    await expectAllSaved(page)
  })

  test('keeps to its own link when the list is rearranged', async () => {
    const page = await open('/edit/album/')
    const item = number => page.getByRole('group', { name: `link ${number}` })
    await enter(item(2), 'Address', 'nowhere')
    await item(2).getByRole('alert').waitFor()
    await button(item(1), 'Remove this link').click()
    await item(3).waitFor({ state: 'detached' })
    expect(await box(page, 'Address').evaluateAll(boxes => boxes.map(box => box.value)))
      .toEqual(['nowhere', LINKS[2].url])
    await button(item(1), 'Remove this link').click()
    await notSaved(page).getByText('nowhere').waitFor()
    expect(dev.album().links).toEqual([LINKS[2]])

    await box(item(1), 'Text').fill('Half')
    dev.write({ [ALBUM]: FILES[ALBUM] })
    await item(3).waitFor()
    await page.keyboard.type(' and half\n')
    await expect.poll(() => dev.album().links).toEqual(LINKS.with(2, { ...LINKS[2], title: 'Half and half' }))
  })

  test('is kept in a new order until that is added', async () => {
    const page = await open('/edit/album/')
    await button(page, 'New order').click()
    await page.keyboard.type('Side A')
    await button(page, 'Add all').click()
    await link(page, 'Deck').click()
    await heading(page, 'The deck')
    await page.reload()
    await notSaved(page).getByText('Name: Side A').waitFor()
    await link(page, 'Go to it').click()
    await expect.poll(() => isFocused(box(page, 'Name'))).toBe(true)
    await button(page, 'Add it').dblclick()
    await expect.poll(() => dev.album().orders).toEqual([{ title: 'Side A', cards: ['b', 'a'] }])
    await expectAllSaved(page)
  })

  test('outlasts a stopped server, and never reaches another album at its address', async () => {
    const page = await open('/edit/cards/a/')
    const other = writeFiles(scratchFolder(), { ...FILES, [ALBUM]: { title: 'Another', bpm: 120 } })
    cpSync(join(dev.folder, 'assets'), join(other, 'assets'), { recursive: true })
    await dev.stop()
    await enter(page, 'Group', 'Mine')
    await tick(page, 'Draft').check()
    await link(page, 'Next card').click()
    await expect.poll(() => notSaved(page).getByText(/The editor has stopped/).count()).toBe(2)

    await dev.start(other)
    onTestFailed(() => dev.stop().then(() => dev.start()))
    await page.getByText(/Another album is now open/).waitFor()
    await link(page, 'Next card').click()
    await heading(page, 'Ebb')
    await enter(page, 'Title', 'Theirs')
    await heading(page, 'Theirs')
    expect([await box(page, 'Group').inputValue(), await counter(page).count()]).toEqual(['', 0])
    await dev.stop()
    await dev.start()
    await expect.poll(() => dev.card('a')).toEqual({ ...FILES[EBB], group: 'Mine', draft: true })
  })
})

test('the form for many cards is kept, and erases nothing by an empty box or an item that was not added', async () => {
  const page = await open('/edit/')
  const cards = () => [dev.card('a'), dev.card('b')]
  const before = cards()
  const choose = key => page.getByRole('combobox', { name: 'What to set' }).selectOption(key)
  async function expectRefusal(message) {
    await button(page, 'Set for 2 cards').click()
    await page.getByRole('alert').getByText(message).waitFor()
    expect(cards()).toEqual(before)
  }
  for (const title of ['Ebb', 'Flow']) await tick(page, `Select ${title}`).click()
  for (const key of ['group', 'draft', 'fit', 'credits']) {
    await choose(key)
    await expectRefusal('Give a value first')
  }
  await button(page, 'New credit').click()
  await box(page, 'Name').fill('The singer')
  await expectRefusal('Press “Add it” first')
  await expectAxeClean(page)

  await page.reload()
  await button(page, 'Add it').click()
  await button(page, 'Deselect').click()
  await notSaved(page).getByText('Name: The singer').waitFor()
  await link(page, 'Go to it').click()
  await button(page, 'Set for 2 cards').click()
  await expect.poll(() => cards().map(({ credits }) => credits)).toEqual(Array(2).fill([{ name: 'The singer' }]))
  await expectAllSaved(page)
  await button(page, 'Put it back').click()
  await expect.poll(cards).toEqual(before)
  await choose('group')
  await button(page, 'Clear for 2 cards').click()
  await expect.poll(() => dev.card('b').group).toBeUndefined()
})

test('no timing is shown or saved while the album\'s file is broken, and a typed one waits for it', async () => {
  const page = await open('/edit/cards/a/')
  await slider(page, 'First downbeat').focus()
  dev.write({ [ALBUM]: BROKEN })
  await page.getByRole('status').getByText(/album\.json/).waitFor()
  expect(await page.getByRole('slider').count()).toBe(0)
  await page.keyboard.press('ArrowRight')
  await enter(page, 'Duration', '5 bars')
  await page.getByRole('alert').getByText(/album\.json/).waitFor()
  await expectAxeClean(page)
  expect(dev.card('a')).toEqual(FILES[EBB])
  await link(page, 'Deck').click()
  await heading(page, 'The deck')
  expect(await page.getByRole('link', { name: /Ebb/ }).first().innerText()).not.toMatch(/\d/)
  dev.write({ [ALBUM]: FILES[ALBUM] })
  await expect.poll(() => dev.card('a')).toEqual({ ...FILES[EBB], duration: '5 bars' })
})

test('"Put it back" takes back its own removal, and not what another tab did since', async () => {
  const page = await open('/edit/cards/b/')
  const other = await dev.open('/edit/cards/a/')
  await button(page, 'Remove this card').dblclick({ delay: 100 })
  await button(page, 'Put it back').waitFor()
  await enter(other, 'Title', 'Later')
  await page.getByRole('link', { name: /Later/ }).first().waitFor()
  await button(page, 'Put it back').dblclick()
  await expect.poll(() => dev.card('b')?.title).toBe('Flow')
  expect(dev.card('a').title).toBe('Later')
})

test('a double click, or a held Enter, acts once in a list', async () => {
  const page = await open('/edit/album/')
  const openers = page.getByRole('group', { name: 'Openers' })
  let saves = 0
  /** A later save has then been made, so a second press would have been too. */
  async function settled() {
    await enter(page, 'Artist', `Band ${++saves}`)
    await expect.poll(() => dev.album().artist).toBe(`Band ${saves}`)
    return dev.album()
  }
  /** The second click comes when the list has been drawn again. */
  async function clickTwice(control, hasActed) {
    await control.click()
    await expect.poll(hasActed).toBeTruthy()
    await page.getByText('Changes are saved as you go').waitFor()
    await page.mouse.down({ clickCount: 2 })
    await page.mouse.up({ clickCount: 2 })
  }
  const titles = ({ links }) => links.map(({ title }) => title).join()

  await clickTwice(button(page, 'Move this link up').first(), () => dev.album().links[0].title === 'two')
  expect(titles(await settled())).toBe('two,one,three')
  await clickTwice(button(page, 'Remove this link').first(), () => dev.album().links.length === 2)
  expect(titles(await settled())).toBe('one,three')
  await button(page, 'Remove this link').first().dblclick()
  expect(titles(await settled())).toBe('three')

  await button(openers, 'Add').focus()
  for (const _ of [1, 2, 3]) await page.keyboard.down('Enter')
  await page.keyboard.up('Enter')
  expect((await settled()).openers).toHaveLength(1)
  await button(openers, 'Add').click()
  await clickTwice(openers.getByRole('button', { name: /^Take out/ }).first(), () => dev.album().openers.length === 1)
  expect((await settled()).openers).toHaveLength(1)
})

test('an Escape or an Enter that belongs to an IME does nothing to a box', async () => {
  const page = await open('/edit/')
  const browser = await page.context().newCDPSession(page)
  const pressAsIme = key => browser.send('Input.dispatchKeyEvent', { type: 'keyDown', key, windowsVirtualKeyCode: 229 })
  await page.getByRole('link', { name: /Ebb/ }).first().click()
  await box(page, 'Group').fill('海')
  await browser.send('Input.imeSetComposition', { text: 'なみ', selectionStart: 2, selectionEnd: 2 })
  await pressAsIme('Escape')
  await browser.send('Input.insertText', { text: '波' })
  // As Safari has it, after the composition has ended
  for (const key of ['Enter', 'Escape']) await pressAsIme(key)
  expect(await box(page, 'Group').inputValue()).toBe('海波')
  await page.keyboard.press('Escape')
  await enter(page, 'Title', 'Saved after')
  await expect.poll(() => dev.card('a')).toEqual({ ...FILES[EBB], title: 'Saved after' })
})

test('the answer to a drop comes into view', async () => {
  const page = await open('/edit/cards/a/', PHONE)
  await dropFiles(button(page, 'Remove this card'), { 'Flow.wav': FLOW })
  const report = page.getByRole('region', { name: 'Last import' })
  await expect.poll(() => isInView(report)).toBe(true)
  expect(await report.getByText('1 file was not used').isVisible()).toBe(true)
  await button(page, 'Close the report').click()
})
