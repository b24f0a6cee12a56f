// These tests make one album from an empty folder, so each goes on from the last.
import { describe, expect, test } from 'vitest'
import { LEDGER_FILE } from '../../../press/album/layout.ts'
import { expectAxeClean } from '../../support/access.ts'
import { plainImage } from '../../support/album.ts'
import { bounce, BPM } from '../../support/bounces.ts'
import {
  asUploads, box, drag, dropFiles, enter, isFocused, link, overflowOf, pressAway, useEditor,
} from '../../support/editor.ts'
import { isReadyToRecord, listen, takeRecording } from '../../support/recorder.ts'
import { peakOf } from '../../support/signals.ts'
import { button, PHONE } from '../../support/sites.ts'

const dev = useEditor()
const SALT = 'content/cards/salt.json'
const tick = (page, name) => page.getByRole('checkbox', { name, exact: true })
const heading = (page, name) => page.getByRole('heading', { name, exact: true }).waitFor()

describe('the deck', () => {
  test('takes files into an empty folder, and times them once it has a tempo', async () => {
    const page = await dev.open('/edit/')
    await heading(page, 'Drop your masters here')
    await expectAxeClean(page)
    await page.getByLabel('Add files').setInputFiles(asUploads({
      'Salt.wav': bounce('dry', { tail: 0, gain: 0.5 }),
      'Salt.png': await plainImage(500, 800),
      'Lead In.wav': bounce('lead', { pickup: 1.5, gain: 0.5 }),
      'Fog.wav': bounce('ring', { tail: 5, gain: 0.5 }),
    }))
    await page.getByText('Added 3 cards').waitFor()
    await expectAxeClean(page)

    await box(page, 'Tempo (bpm)').fill('fast')
    await page.keyboard.press('Enter')
    await page.getByRole('alert').waitFor()
    await box(page, 'Tempo (bpm)').fill(String(BPM))
    await pressAway(button(page, 'Set the tempo'))
    expect(dev.album().bpm).toBe(BPM)
    expect(dev.card('lead-in')).toMatchObject({ pickup: '1.5 beats', duration: '4 bars' })
    expect(dev.has('assets/fronts/salt.png')).toBe(true)
    await pressAway(button(page, 'Close the report'))
  })

  test('takes a master in a dropped folder as a revision, which can be undone', async () => {
    const page = await dev.open('/edit/')
    const master = () => dev.text('assets/audio/salt.wav')
    const before = master()
    await dropFiles(page.locator('h1'), { 'Mixes/Salt v2.wav': bounce('dry', { tail: 0, gain: 0.4 }) })
    await page.getByRole('region', { name: 'Last import' }).waitFor()
    expect(master() === before).toBe(false)
    expect(await page.getByRole('checkbox').count()).toBe(3)
    await button(page, 'Undo').click()
    await page.getByText('Undone: Added files').waitFor()
    expect(master() === before).toBe(true)
  })

  test('plays the join of a problem, and cures it with one press', async () => {
    const page = await dev.open('/edit/')
    dev.write({ 'content/cards/fog.json': { ...dev.card('fog'), duration: 9.97 } })
    const problem = page.getByRole('listitem').filter({ hasText: 'Set duration to 4 bars' }).first()
    await problem.getByRole('button', { name: 'Hear the join' }).click()
    await page.waitForFunction(() => window.isRecording)
    await expect.poll(async () => {
      const { left } = await takeRecording(page)
      return peakOf(0, left.length, frame => left[frame])
    }).toBeGreaterThan(0.05)
    await expectAxeClean(page)
    await pressAway(button(problem, 'Set duration to 4 bars'))
    await expect.poll(() => dev.card('fog').duration).toBe('4 bars')
  })

  test('offers a doubtful card\'s other reading, and takes the band\'s word for the first', async () => {
    const ledger = JSON.parse(dev.text(LEDGER_FILE))
    const record = ledger.cards.find(({ slug }) => slug === 'salt')
    Object.assign(record, { doubt: 'It may be shorter.', next: { duration: 12 * 60 / BPM } })
    dev.write({ [LEDGER_FILE]: ledger })
    const page = await dev.open('/edit/cards/salt/')
    const readings = page.getByRole('group', { name: 'Other readings' })
    await button(readings, '3 bars').click()
    await expect.poll(() => dev.card('salt').duration).toBe('3 bars')
    await button(readings, '4 bars').click()
    await pressAway(button(page, 'It sounds right'))
    expect(dev.card('salt').duration).toBe('4 bars')
    expect(dev.text(LEDGER_FILE)).not.toContain('It may be shorter.')
  })

  test('searches, sets a key for many cards, and shows groups', async () => {
    const page = await dev.open('/edit/')
    const groups = () => ['fog', 'lead-in', 'salt'].map(slug => dev.card(slug).group)
    await tick(page, 'Select Fog').click()
    await tick(page, 'Select Lead In').click({ modifiers: ['Shift'] })
    await box(page, 'Group').fill('Weather')
    await page.keyboard.press('Enter')
    await heading(page, 'Weather')
    expect(groups()).toEqual(['Weather', 'Weather', undefined])
    await expectAxeClean(page)
    await pressAway(button(page, 'Deselect'))

    await page.getByRole('searchbox').pressSequentially('weath')
    await expect.poll(() => page.getByRole('checkbox').count()).toBe(2)
    await page.keyboard.press('Control+z')
    await expect.poll(() => page.getByRole('searchbox').inputValue()).not.toBe('weath')
    expect(groups()).toEqual(['Weather', 'Weather', undefined])
  })

  test('removes cards, and takes that back by button and by key', async () => {
    const page = await dev.open('/edit/cards/salt/')
    const isThere = () => [dev.has(SALT), dev.has('assets/audio/salt.wav')]
    await pressAway(button(page, 'Remove this card'))
    await heading(page, 'The deck')
    expect(isThere()).toEqual([false, false])
    await expectAxeClean(page)
    await pressAway(button(page, 'Put it back'))
    await tick(page, 'Select Salt').waitFor()
    await button(page, 'Redo').click()
    await expect.poll(isThere).toEqual([false, false])
    await page.keyboard.press('Control+z')
    await expect.poll(isThere).toEqual([true, true])
  })
})

describe('the album', () => {
  test('saves each kind of control, and the live table follows', async () => {
    const page = await dev.open('/edit/album/')
    const table = page.frameLocator('iframe')
    await enter(page, 'Title', 'Tides')
    await enter(page, 'Description', 'One line\nand another')
    await enter(page, 'Beats per bar', '4')
    await page.getByRole('radio', { name: 'Bar' }).check()
    await tick(page, 'Allow download').check()
    await page.getByLabel('Pick the accent colour').fill('#ffaa55')
    await page.getByLabel('Choose a file for Style sheet').setInputFiles(asUploads({ 'band.css': 'h2 { top: 0 }' }))
    await button(page, 'Reword it').click()
    await page.keyboard.type('Dare')
    await page.keyboard.press('Tab')

    await button(table, 'Dare').waitFor()
    await heading(table, 'Tides')
    const root = table.locator('html')
    const accent = () => root.evaluate(html => getComputedStyle(html).getPropertyValue('--color-accent'))
    await expect.poll(accent).toBe('#ffaa55')
    await expect.poll(dev.album).toMatchObject({
      description: 'One line\nand another', beatsPerBar: 4, skipOn: 'bar', allowDownload: true,
      theme: { accent: '#ffaa55' }, css: expect.stringMatching(/\.css$/), labels: { shuffle: 'Dare' },
    })
    await expectAxeClean(page)
  })

  test('adds a link to those that were written in short, and refuses a bad one', async () => {
    dev.write({ 'content/album.json': { ...dev.album(), links: { Shop: 'https://shop.example/' } } })
    const page = await dev.open('/edit/album/')
    const titles = () => dev.album().links.map?.(({ title }) => title)
    await page.getByRole('group', { name: 'link 1' }).waitFor()
    await button(page, 'New link').press('Enter')
    await page.keyboard.type('Tour')
    await page.keyboard.press('Tab')
    await page.keyboard.type('tour')
    await page.keyboard.press('Enter')
    await page.getByRole('alert').getByText(/web address/).waitFor()
    await expectAxeClean(page)
    await box(page.getByRole('form', { name: 'New link' }), 'Address').fill('https://tour.example/')
    await pressAway(button(page, 'Add it'))
    expect(titles()).toEqual(['Shop', 'Tour'])
    await button(page, 'Move this link up').click()
    await expect.poll(titles).toEqual(['Tour', 'Shop'])
    // The file changes before the page does, and a button removes the link that it is shown beside.
    await expect.poll(() => box(page.getByRole('group', { name: 'link 2' }), 'Text').inputValue()).toBe('Shop')
    await pressAway(button(page, 'Remove this link').last())
    await expect.poll(titles).toEqual(['Tour'])
  })

  test('arranges a named order by dragging and by keys', async () => {
    const page = await dev.open('/edit/album/')
    const order = () => dev.album().orders[0].cards
    await button(page, 'New order').press('Enter')
    await page.keyboard.type('Side A')
    await pressAway(button(page, 'Add all'))
    await pressAway(button(page, 'Add it'))
    const [first, second, third] = order()
    const grips = page.locator('.grip')
    await drag(grips.first(), 0, 96)
    await expect.poll(order).toEqual([second, third, first])
    await grips.first().press('ArrowDown')
    await page.keyboard.press('ArrowDown')
    await expect.poll(order).toEqual([third, first, second])
    expect(await isFocused(grips.last())).toBe(true)
    await pressAway(page.getByRole('button', { name: /^Take out/ }).first())
    await expect.poll(order).toEqual([first, second])
    await expectAxeClean(page)
  })
})

describe('saving', () => {
  test('shows an edit from outside at once, and never loses it to a box that is being typed in', async () => {
    const page = await dev.open('/edit/cards/salt/')
    await box(page, 'Title').fill('Mine')
    dev.write({ [SALT]: '{\n  // By hand\n  "title": "Theirs",\n  "group": "Sea"\n}\n' })
    await expect.poll(() => box(page, 'Group').inputValue()).toBe('Sea')
    await page.keyboard.press('Tab')
    await page.getByText('Meanwhile the file was changed to “Theirs”.').waitFor()
    expect(dev.text(SALT)).toContain('Theirs')
    await expectAxeClean(page)
    await pressAway(button(page, 'Save mine'))
    await expect.poll(() => dev.text(SALT)).toBe('{\n  // By hand\n  "title": "Mine",\n  "group": "Sea"\n}\n')
  })

  test('shows the line and the cause of a broken file, until it is mended', async () => {
    const page = await dev.open('/edit/cards/salt/')
    dev.write({ [SALT]: '{\n  "title": "Salt,\n  "group": [' })
    await page.getByRole('alert').getByText(/salt\.json, line \d/).first().waitFor()
    expect(await box(page, 'Title').count()).toBe(0)
    await expectAxeClean(page)
    dev.write({ [SALT]: { title: 'Salt' } })
    await expect.poll(() => box(page, 'Title').inputValue()).toBe('Salt')
  })

  test('reloads nothing, and the table in another tab plays on', async () => {
    const page = await dev.open('/edit/album/')
    const table = await dev.open('/')
    await table.waitForFunction(isReadyToRecord)
    await button(table, 'Play').click()
    await listen(table, 0.5)
    for (const tab of [page, table]) await tab.evaluate(() => window.isFirstLoad = true)
    await enter(page, 'Title', 'Still playing')
    await heading(table, 'Still playing')
    await listen(table, 0.5)
    expect(await button(table, 'Pause').count()).toBe(1)
    for (const tab of [page, table]) expect(await tab.evaluate(() => window.isFirstLoad)).toBe(true)
  })

  test('says when the server has stopped, and saves what was typed once it is back', async () => {
    const page = await dev.open('/edit/cards/salt/')
    const alerts = page.getByRole('alert').filter({ hasText: 'The editor has stopped' })
    await dev.stop()
    await alerts.waitFor()
    await enter(page, 'Title', 'Salt again')
    await expect.poll(() => alerts.count()).toBe(2)
    await expectAxeClean(page)
    await dev.start()
    await heading(page, 'Salt again')
    expect(dev.card('salt').title).toBe('Salt again')
    await expect.poll(() => alerts.count()).toBe(0)
  })
})

test('every page fits a phone, with long and right-to-left titles', async () => {
  const long = 'Donaudampfschifffahrtsgesellschaftskapitän'.repeat(3)
  dev.write({
    'content/album.json': { ...dev.album(), title: long },
    'content/cards/fog.json': { title: 'שלום, ים (2)! '.repeat(8), group: long, duration: 9.97 },
    [SALT]: { title: long },
  })
  const page = await dev.open('/edit/', PHONE)
  const steps = [
    ['The deck', () => tick(page, `Select ${long}`).click()],
    [long, () => page.getByRole('link', { name: long }).first().click()],
    ['The album', () => link(page, 'Album').click()],
  ]
  for (const [title, go] of steps) {
    await go()
    await page.getByRole('heading', { name: title, level: 1 }).waitFor()
    await expectAxeClean(page)
    expect(await overflowOf(page), title).toBe(0)
  }
})
