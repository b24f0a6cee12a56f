<script setup lang="ts">
import { computed } from 'vue'
import JoinAudition from './JoinAudition.vue'
import { usePreviewNews } from './usePreviewNews.ts'

const problems = usePreviewNews()
const errors = computed(() => problems.value.filter(({ level }) => level === 'error'))
const warnings = computed(() => problems.value.filter(({ level }) => level !== 'error'))
</script>

<template>
  <aside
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
    <details data-own-keys>
      <summary class="eyebrow">
        Try a join
      </summary>
      <JoinAudition />
    </details>
  </aside>
</template>

<style scoped>
.preview {
  position: fixed;
  z-index: 700;
  top: 60px;
  right: 16px;
  max-width: min(34rem, 100vw - 32px);
  max-height: calc(100dvh - 76px);
  padding: 0 16px;
  overflow: auto;
  border: 1px solid var(--color-line);
  border-radius: 14px;
  background: var(--color-panel);
  box-shadow: var(--shadow-resting);
  overflow-wrap: anywhere;
}

summary {
  align-content: center;
  min-height: 44px;
  color: var(--color-accent);
  cursor: pointer;
}

p {
  padding-bottom: 12px;
}

.errors {
  margin-inline: -16px;
  padding: 14px 16px 2px;
  background: #7a1f1a;
  color: #fff;
}
</style>
