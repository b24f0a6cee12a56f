<script setup lang="ts">
// The band's own words for lines of the page
import { isPlainObject, union } from 'lodash-es'
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import { useUnsaved } from '../../../composables/edit/unsaved/useUnsaved.ts'
import type { Field, KeyPath } from '../../../core/edit/index.ts'
import { en } from '../../../text/catalogue/en.ts'
import type { Line } from '../../../text/wording.ts'
import FieldFrame from './FieldFrame.vue'
import type { FieldProps } from './props.ts'
import TextField from './TextField.vue'

const LINES = new Map<string, Line>(Object.entries(en))

const { store, path } = defineProps<FieldProps>()

const wordsOf = (line: Line): string => typeof line === 'string' ? line : line.other
/** Lines that have a box, though the file may have nothing for them yet */
const opened = ref<string[]>([])
const next = ref('shuffle')
const root = useTemplateRef('root')
const { all } = useUnsaved()
const unsavedLines = computed(() => all.value
  .filter(work => work.file === store.spotOf?.(path).file && work.path[0] === path[0])
  .map(work => String(work.path[path.length])))
// A box stays once it is there, even if its text is taken back.
watch(unsavedLines, names => opened.value = union(opened.value, names), { immediate: true })

/** A line with a form for each plural has a box for each. */
const boxes = computed(() => {
  const written = (store.valueAt(path) ?? {}) as Record<string, unknown>
  return [...new Set([...Object.keys(written), ...opened.value])].flatMap((name) => {
    const label = wordsOf(LINES.get(name) ?? name)
    const boxAt = (inner: KeyPath, label: string): { path: KeyPath, field: Field } =>
      ({ path: [...path, ...inner], field: { key: inner.join(), label, help: '', control: 'text' } })
    if (!isPlainObject(written[name])) return [boxAt([name], `“${label}”`)]
    return Object.keys(written[name]!).map(form => boxAt([name, form], `“${label}” (${form})`))
  })
})

async function open(): Promise<void> {
  opened.value.push(next.value)
  await nextTick()
  root.value?.querySelectorAll('input')[boxes.value.findIndex(box => box.path[path.length] === next.value)]?.focus()
}
</script>

<template>
  <FieldFrame
    class="whole-row"
    :label="field.label"
    :help="field.help"
    is-group
  >
    <div
      v-if="boxes.length"
      ref="root"
      class="fields"
    >
      <TextField
        v-for="box in boxes"
        :key="box.field.key"
        :store
        v-bind="box"
      />
    </div>
    <div class="row">
      <select
        v-model="next"
        class="box"
        aria-label="Line to reword"
      >
        <option
          v-for="[name, line] in LINES"
          :key="name"
          :value="name"
        >
          {{ wordsOf(line) }}
        </option>
      </select>
      <button
        type="button"
        class="pill quiet small"
        @click="open"
      >
        Reword it
      </button>
    </div>
  </FieldFrame>
</template>

<style scoped>
.fields {
  margin-bottom: 10px;
}

select {
  flex: 1 1 140px;
  width: 0;
}
</style>
