import { mount } from '@vue/test-utils'
import { expect, test, vi } from 'vitest'
import { ref } from 'vue'
import { useTextBox } from '../../composables/edit/useTextBox.ts'

vi.mock('../../composables/edit/useEditor.ts', () => ({ useEditor: () => ({ isStopped: ref(false) }) }))

test('text that is typed and left while an earlier save is on its way is saved after it', async () => {
  const title = ref('A')
  async function save(_, value, was) {
    await new Promise(resolve => setTimeout(resolve))
    if (was !== title.value) return { message: 'Stale', isStale: true }
    title.value = value
  }
  let box
  const props = { store: { valueAt: () => title.value, save }, path: ['title'], field: { control: 'text' } }
  mount({ setup: () => void (box = useTextBox(props)), render: () => null })

  box.text.value = 'AB'
  const first = box.save()
  box.text.value = 'ABC'
  await Promise.all([first, box.save()])
  expect([title.value, box.isUnsaved.value, box.error.value]).toEqual(['ABC', false, undefined])
})
