import { expect, test } from 'vitest'
import { createApp, ref } from 'vue'
import { provideNotice } from '../../composables/view/useNotice.ts'

function makeBoard() {
  let board
  createApp({ setup: () => void (board = provideNotice()), render: () => null }).mount(document.createElement('div'))
  return { ...board, texts: () => board.notices.value.map(({ text }) => text) }
}

test('a notice replaces only its own kind, and Resume stays first', () => {
  const { tell, withdraw, texts } = makeBoard()
  tell({ kind: 'newCards', text: 'new' })
  tell({ kind: 'resume', text: 'resume' })
  tell({ kind: 'link', text: 'damaged' })
  tell({ kind: 'saveData', text: 'saving' })
  expect(texts()).toEqual(['resume', 'saving', 'damaged', 'new'])
  tell({ kind: 'link', text: 'damaged too' })
  withdraw('saveData')
  expect(texts()).toEqual(['resume', 'damaged too', 'new'])
})

test('a notice ends for good when its condition holds, also if it held from the start', () => {
  const { tell, texts } = makeBoard()
  const isLoaded = ref(false)
  tell({ kind: 'notLoaded', text: 'not loaded', isOver: () => isLoaded.value })
  tell({ kind: 'link', text: 'late', isOver: () => true })
  expect(texts()).toEqual(['not loaded'])
  isLoaded.value = true
  isLoaded.value = false
  expect(texts()).toEqual([])
})
