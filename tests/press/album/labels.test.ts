import { describe, expect, test } from 'vitest'
import { countOrders } from '../../../core/order/rank.ts'
import { sectionsOf } from '../../../core/album/sections.ts'
import { describeProblem, Report } from '../../../press/system/problems.ts'
import { readAlbum } from '../../../press/album/read/source.ts'
import { wordingOf } from '../../../press/album/labels.ts'
import { en } from '../../../text/catalogue/en.ts'
import { CATALOGUES } from '../../../text/catalogue/index.ts'
import { createText } from '../../../text/format.ts'
import { scratchAlbum } from '../../support/album.ts'

async function textOf(keys) {
  const report = new Report()
  const wording = wordingOf(await readAlbum(scratchAlbum({ 'content/album.json': { title: 'Sea', ...keys } }), report), report)
  return { ...createText(wording), said: report.problems.map(describeProblem).join('\n') }
}

test.for(Object.entries(CATALOGUES))('the catalogue in "%s" has every line, with the values of the English', ([, lines]) => {
  const valuesOf = catalogue => Object.entries(catalogue).map(([name, line]) => [name, ((line.other ?? line).match(/\{\w+\}/g) ?? []).sort()])
  expect(valuesOf(lines)).toEqual(valuesOf(en))
})

describe('uiLang', () => {
  test('is English without it, whatever the language of the band\'s text', async () => {
    const { t, direction, said } = await textOf({ lang: 'ar' })
    expect([t('play'), direction, said]).toEqual(['Play', 'ltr', ''])
  })

  test('brings the language\'s numbers and plurals', async () => {
    const german = await textOf({ uiLang: 'de_DE' })
    const arabic = await textOf({ uiLang: 'ar-EG' })
    expect([german.t('cardCount', { count: 1000 }), german.size(1_250_000), german.minutes(5)]).toEqual(['1.000 Karten', expect.stringMatching(/^1,3\sMB$/), '5 Minuten'])
    expect([1, 2, 3, 11].map(count => arabic.t('cardCount', { count }))).toEqual(['بطاقة واحدة', 'بطاقتان', '٣ بطاقات', '١١ بطاقة'])
    expect([arabic.time(3787), arabic.direction]).toEqual(['١:٠٣:٠٧', 'rtl'])
  })

  test.for([['German', 'Did you mean "de"'], ['jp', 'Did you mean "ja"'], ['Français', 'Did you mean "fr"'], ['it', 'Choose from "en", "de"'], ['!!', 'Choose from']])(
    'of %s gets a warning with a suggestion', async ([uiLang, advice]) => {
      const { t, said } = await textOf({ uiLang })
      expect(t('play')).toBe('Play')
      expect(said).toMatch(/^content\/album\.json:3:3: warning: /)
      expect(said).toContain(advice)
    })
})

describe('labels', () => {
  test('replace a line that is given by its name or by its words', async () => {
    const labels = { 'shuffle': 'Wag es', 'Sleep timer': 'Gute Nacht', 'Fächern': 'Zieh', 'cardCount': { one: 'Ein Lied', other: '{count} Lieder' } }
    const { t, said } = await textOf({ uiLang: 'de', labels })
    expect([t('shuffle'), t('sleepTimer'), t('spread'), t('cardCount', { count: 1 }), t('cardCount', { count: 3 }), t('play'), said])
      .toEqual(['Wag es', 'Gute Nacht', 'Zieh', 'Ein Lied', '3 Lieder', 'Abspielen', ''])
  })

  test('that name no line, or a value that it lacks, get a warning', async () => {
    const { t, said } = await textOf({ labels: { shufle: 'Dare', cardOf: '{numbr}/{count}' } })
    expect(said).toMatch(/:4:5: warning: .*Did you mean "shuffle"\?\n.*:5:5: warning: .*\{numbr\}.*\{number\} and \{count\}/)
    expect(t('cardOf', { number: 1, count: 2 })).toBe('Card 1 of 2')
  })

  test('that are given by their words change each line that has them, unless its own name does', async () => {
    const { t } = await textOf({ uiLang: 'de', labels: { Speichern: 'Merken' } })
    expect([t('save'), t('downloadIt')]).toEqual(['Merken', 'Merken'])
    const named = await textOf({ uiLang: 'de', labels: { downloadIt: 'Laden', Speichern: 'Merken' } })
    expect([named.t('save'), named.t('downloadIt')]).toEqual(['Merken', 'Laden'])
  })

  test('that are not text are ignored', async () => {
    const { t, said } = await textOf({ labels: { play: ['Go'] } })
    expect(t('play')).toBe('Play')
    expect(said).toMatch(/"labels\.play" must be some text.*It is ignored/)
  })
})

test('the band\'s words keep their direction inside a sentence', async () => {
  expect((await textOf()).t('shareMessage', { title: 'שלום, ים (2)!' })).toBe('\u2068שלום, ים (2)!\u2069, in my order')
})

test('a count of orders is given in full, or as a power of ten', async () => {
  const { largeNumber } = await textOf()
  expect(largeNumber(countOrders(52), 70, 7)).toBe('80,658,175,170,943,878,571,660,636,856,403,766,975,289,505,440,883,277,824,000,000,000,000')
  expect([largeNumber(countOrders(1000), 70, 7), largeNumber(9_700_000n, 3, 1)].join().replace(/\s/g, ' ')).toBe('4.023873 × 10²⁵⁶⁷,1 × 10⁷')
})

test('the gallery goes by group, then number, then title', () => {
  const cards = [['Zebra', 'b', 2], ['Loose'], ['Ten', 'b', 10], ['Track 10', 'b'], ['Track 9', 'b'], ['Only', 'a']].map(([title, group, number]) => ({ title, group, number }))
  expect(sectionsOf(cards, 'en').map(({ group, cards }) => [group, ...cards.map(({ title }) => title)]))
    .toEqual([['a', 'Only'], ['b', 'Zebra', 'Ten', 'Track 9', 'Track 10'], [undefined, 'Loose']])
})
