<script setup lang="ts">
// A list of objects. A new one is a draft until it is added, since half of one would be refused.
import { ArrowUp, Plus, Trash2 } from '@lucide/vue'
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import { itemsOf } from '../../../composables/edit/form/formStore.ts'
import { useAsBox } from '../../../composables/edit/unsaved/useBoxes.ts'
import { useRefusal } from '../../../composables/edit/session/useRefusal.ts'
import { indexAfter } from '../../../core/edit/index.ts'
import IconButton from '../../player/IconButton.vue'
import FieldFrame from './FieldFrame.vue'
import type { FieldProps } from './props.ts'

const { store, field, path } = defineProps<FieldProps>()

const items = computed(() => itemsOf(store.valueAt(path)))
let rowsMade = 0
/** A row keeps to its item, and so does the focus, when the list is rearranged from elsewhere. */
const rows = computed<{ item: unknown, key: number }[]>((before = []) => {
  const shown = before.map(({ item }) => item)
  const keys = new Map(before.map(({ key }, index) => [indexAfter(shown, index, items.value), key]))
  return items.value.map((item, index) => ({ item, key: keys.get(index) ?? rowsMade++ }))
})
const noun = computed(() => field.label.toLowerCase().replace(/s$/, ''))
const { error: refusal, explain } = useRefusal()
const error = computed(() => refusal.value ?? store.errorAt?.(path))
const draft = store.newItemAt(path)
/** An empty draft is not kept, but its form stays open. */
const isOpened = ref(false)
const isAdding = computed(() => isOpened.value || !!draft.values())
const root = useTemplateRef('root')
let isBusy = false
useAsBox(draft.spot, () => root.value?.querySelector('.draft'))

/** A press that comes before the list has been drawn again was aimed at the old one. */
async function edit(change: (items: unknown[]) => unknown[]): Promise<boolean> {
  if (isBusy) return false
  isBusy = true
  const isDone = await explain(store.editList(path, change))
  isBusy = false
  return isDone
}

/** The item is found again when the save's turn has come. */
function editItem(index: number, change: (items: unknown[], index: number) => unknown[]): Promise<boolean> {
  const shown = items.value
  return edit((now) => {
    const found = indexAfter(shown, index, now)
    return found < 0 ? now : change(now, found)
  })
}

async function setAdding(isOn: boolean): Promise<void> {
  isOpened.value = isOn
  refusal.value = undefined
  draft.discard()
  await nextTick()
  root.value?.querySelector<HTMLElement>(isOn ? '.draft input' : '.add')?.focus()
}

async function add(): Promise<void> {
  const item = draft.values()
  if (!item) refusal.value = `Fill in the new ${noun.value} first.`
  else if (await edit(now => [...now, item])) await setAdding(false)
}

function remove(index: number): void {
  void editItem(index, (now, at) => now.toSpliced(at, 1))
  root.value?.querySelector<HTMLElement>('.add')?.focus()
}

const raise = (index: number): Promise<boolean> =>
  editItem(index, (now, at) => at ? now.toSpliced(at - 1, 2, now[at], now[at - 1]) : now)
</script>

<template>
  <FieldFrame
    class="whole-row"
    :label="field.label"
    :help="field.help"
    :error
    is-group
  >
    <div
      ref="root"
      class="items"
    >
      <div
        v-for="({ key }, index) in rows"
        :key
        class="item"
        role="group"
        :aria-label="`${noun} ${index + 1}`"
      >
        <div class="fields">
          <slot
            :store
            :path="[...path, index]"
          />
        </div>
        <div>
          <IconButton
            :label="`Remove this ${noun}`"
            :icon="Trash2"
            @click="remove(index)"
          />
          <IconButton
            v-if="index"
            :label="`Move this ${noun} up`"
            :icon="ArrowUp"
            @click="raise(index)"
          />
        </div>
      </div>
      <form
        v-if="isAdding"
        class="draft"
        :aria-label="`New ${noun}`"
        @focusin="isOpened = true"
        @submit.stop.prevent="add"
      >
        <div class="fields">
          <slot
            :store="draft"
            :path="[]"
          />
        </div>
        <div class="row">
          <button class="pill small">
            Add it
          </button>
          <button
            type="button"
            class="pill quiet small"
            @click="setAdding(false)"
          >
            Cancel
          </button>
        </div>
      </form>
      <div v-else>
        <button
          type="button"
          class="add pill quiet small"
          @click="setAdding(true)"
        >
          <Plus
            :size="15"
            aria-hidden="true"
          /> New {{ noun }}
        </button>
      </div>
    </div>
  </FieldFrame>
</template>

<style scoped>
.items,
.draft {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 12px;
}

.item,
.draft {
  padding: 14px;
  border: 1px solid var(--color-line);
  border-radius: 11px;
}

.item {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 6px;
  padding-inline-end: 4px;
}

.draft {
  border-style: dashed;
  border-color: var(--color-accent);
}
</style>
