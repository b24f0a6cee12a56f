import { mount } from '@vue/test-utils'
import { afterEach, expect, test, vi } from 'vitest'
import { h, ref, shallowRef } from 'vue'
import { useFileStore } from '../../composables/edit/form/formStore.ts'
import { provideBoxes } from '../../composables/edit/unsaved/useBoxes.ts'
import { provideUnsaved } from '../../composables/edit/unsaved/useUnsaved.ts'
import { useTextBox } from '../../composables/edit/form/useTextBox.ts'

let editor
vi.mock('../../composables/edit/session/useEditor.ts', () => ({ useEditor: () => editor }))
afterEach(() => {
  vi.restoreAllMocks()
  localStorage.clear()
})

const viewWith = title =>
  ({ albumId: 'one', album: { file: 'album.json', values: { title } }, cards: [], problems: [] })

/** The box of an album's title. Its server takes a moment, and refuses a stale edit. */
function openBox() {
  const view = shallowRef(viewWith('A'))
  const title = () => view.value.album.values.title
  async function perform(asked) {
    const [{ value, was }] = asked().edits
    await new Promise(resolve => setTimeout(resolve))
    if (was !== title()) return { refusal: { message: 'Stale', code: 'stale-edit' } }
    view.value = viewWith(value)
    return {}
  }
  editor = { view, perform, isReady: ref(true), isStopped: ref(false), isSaving: ref(false) }
  let box
  const Box = {
    setup() {
      box = useTextBox({ store: useFileStore(() => view.value.album), path: ['title'], field: { control: 'text' } })
      return () => null
    },
  }
  mount({ setup: () => void provideBoxes(provideUnsaved(editor)), render: () => h(Box) })
  return { box, title }
}

test.each(['ABC', 'A'])('"%s", typed and left while an earlier save is on its way, is saved after it', async (text) => {
  const { box, title } = openBox()
  box.text.value = 'AB'
  const first = box.save()
  box.text.value = text
  await Promise.all([first, box.save()])
  expect([title(), box.isUnsaved.value, box.trouble.value.error]).toEqual([text, false, undefined])
  expect(localStorage.length).toBe(0)
})

test('text that was never left is there after a crash, and says that it is not saved', async () => {
  openBox().box.text.value = 'Half a '
  const { box, title } = openBox()
  expect([title(), box.text.value, box.trouble.value.error]).toEqual(['A', 'Half a ', 'This has not been saved yet.'])
  await box.save()
  expect(title()).toBe('Half a')
})

test('a box works where the browser\'s storage is damaged or full', async () => {
  localStorage.setItem('shuffledeck:unsaved:one:1', '{"kind":')
  const setItem = vi.spyOn(localStorage, 'setItem').mockImplementation(() => {
    throw new Error('Full')
  })
  const { box, title } = openBox()
  box.text.value = 'B'
  await box.save()
  expect([title(), setItem.mock.calls.length > 0]).toEqual(['B', true])
})
