import { expect, test } from 'vitest'
import { cardMeantBy, cardsMatching } from '../../composables/order/findByTitle.ts'

const cards = ['Don’t Look', 'Salt', 'Salt – Reprise', 'Señor Sea', 'Twin', 'Twin'].map(title => ({ title }))

test.for([
  ['don\'t', 'Don’t Look'], ['dont', 'Don’t Look'], ['SALT', 'Salt'], ['salt - re', 'Salt – Reprise'], ['senor', 'Señor Sea'],
  ['sal', undefined], ['twin', undefined], ['', undefined], ['moon', undefined],
])('Enter after "%s" deals %s', ([typed, title]) => {
  expect(cardMeantBy(cards, typed)?.title).toBe(title)
})

test('a curly apostrophe finds a straight one', () => {
  expect(cardsMatching([{ title: 'It\'s Late' }], 'it’s')).toHaveLength(1)
})
