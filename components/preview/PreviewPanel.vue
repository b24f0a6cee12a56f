<script setup lang="ts">
import { useResizeObserver } from '@vueuse/core'
import { computed, ref, useTemplateRef } from 'vue'
import { EDIT_ROUTE } from '../../core/index.ts'
import JoinAudition from './JoinAudition.vue'
import { useLiveTable } from '../../composables/preview/useLiveTable.ts'

const problems = useLiveTable()
const errors = computed(() => problems.value.filter(({ level }) => level === 'error'))
const warnings = computed(() => problems.value.filter(({ level }) => level !== 'error'))

/** Its lists have every card twice, and would slow each save. */
const hasTriedJoin = ref(false)

/** The editor shows the table beside the theme, and lists the problems itself. */
const isInEditor = !!window.frameElement

// The page makes room for the panel, so that it covers nothing.
const panel = useTemplateRef('panel')
useResizeObserver(panel, () => document.body.style.setProperty('--preview-height', `${panel.value?.offsetHeight}px`))
</script>

<template>
  <aside
    v-if="!isInEditor"
    ref="panel"
    class="preview"
    aria-label="Preview"
    lang="en"
    dir="ltr"
  >
    <div
      v-if="errors.length"
      class="errors"
      role="alert"
    >
      <p
        v-for="{ text } in errors"
        :key="text"
      >
        {{ text }}
      </p>
    </div>
    <details v-if="warnings.length">
      <summary class="eyebrow">
        Warnings: {{ warnings.length }}
      </summary>
      <p
        v-for="{ text } in warnings"
        :key="text"
      >
        {{ text }}
      </p>
    </details>
    <details
      data-own-keys
      @toggle="hasTriedJoin = true"
    >
      <summary class="eyebrow">
        Try a join
      </summary>
      <JoinAudition v-if="hasTriedJoin" />
    </details>
    <a
      class="eyebrow"
      :href="EDIT_ROUTE"
    >Edit the album</a>
  </aside>
</template>

<style>
body {
  padding-top: var(--preview-height);
}

body #__nuxt {
  min-height: calc(100dvh - var(--preview-height, 0px));
}
</style>

<style scoped>
.preview {
  position: fixed;
  z-index: 700;
  inset: 0 0 auto;
  display: flex;
  flex-wrap: wrap;
  column-gap: 28px;
  max-height: 30dvh;
  padding: 0 16px;
  overflow: auto;
  border-bottom: 1px solid var(--color-line);
  background: var(--color-panel);
  overflow-wrap: anywhere;
}

details[open] {
  flex-basis: 100%;
}

a {
  margin-inline-start: auto;
}

a,
summary {
  align-content: center;
  min-height: 36px;
  color: var(--color-accent);
  cursor: pointer;
}

p {
  padding-bottom: 12px;
}

.errors {
  flex: 1 0 100%;
  margin-inline: -16px;
  padding: 14px 16px 2px;
  background: #7a1f1a;
  color: #fff;
}
</style>
