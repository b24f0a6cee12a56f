<script setup lang="ts">
import type { Component } from 'vue'

defineProps<{ icon: Component, label: string, hasWord?: boolean, isPrimary?: boolean, badge?: string }>()
</script>

<template>
  <button
    type="button"
    class="icon-button"
    :class="{ primary: isPrimary, worded: hasWord }"
    :aria-label="label"
    :title="hasWord ? undefined : label"
  >
    <span
      class="icon"
      aria-hidden="true"
    >
      <component
        :is="icon"
        :size="isPrimary || badge ? 25 : 20"
        :stroke-width="badge ? 1.25 : 1.5"
      />
      <span
        v-if="badge"
        class="badge"
        :data-text="badge"
      />
    </span>
    <span v-if="hasWord">{{ label }}</span>
  </button>
</template>

<style scoped>
.icon-button {
  position: relative;
  display: grid;
  flex: none;
  place-items: center;
  width: 44px;
  height: 44px;
  border-radius: 50%;
  color: var(--color-quiet);
  cursor: pointer;
  transition: color 0.15s, background-color 0.15s, opacity 0.3s, scale 0.15s;
}

.icon {
  display: grid;
  flex: none;
  place-items: center;
  width: 26px;
}

.worded {
  display: flex;
  gap: 8px;
  width: auto;
  padding-inline: 9px;
  border-radius: 10px;
  color: var(--color-text);
  font-size: 0.92rem;
  line-height: 1.1;
  text-align: start;
}

.worded .icon {
  color: var(--color-accent);
}

.worded[aria-pressed='true'] {
  background: var(--color-hover);
}

.badge::after {
  content: attr(data-text);
}

.badge {
  position: absolute;
  font-size: 9.5px;
  font-weight: 600;
  line-height: 1;
}

.icon-button:is(.lit, [aria-pressed='true'], [aria-expanded='true']) {
  color: var(--color-accent);
}

.icon-button:not(.worded):active {
  scale: 0.93;
}

.icon-button:disabled {
  opacity: 0.4;
  cursor: default;
}

.primary {
  width: var(--primary-size, 56px);
  height: var(--primary-size, 56px);
  background: var(--color-accent);
  box-shadow: 0 6px 16px -4px rgb(0 0 0 / 55%), inset 0 1px 0 rgb(255 255 255 / 35%);
  color: var(--color-table);
}

.primary :deep(svg) {
  fill: currentcolor;
}

@media (hover: hover) {
  .icon-button:enabled:hover {
    background: var(--color-hover);
    color: var(--color-text);
  }

  .primary:enabled:hover {
    background: var(--color-text);
    color: var(--color-table);
  }
}
</style>
