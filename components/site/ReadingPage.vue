<script setup lang="ts">
import LicensesLink from './LicensesLink.vue'
</script>

<template>
  <div class="reading-page">
    <nav aria-label="Site">
      <slot name="links" />
    </nav>
    <main>
      <slot />
    </main>
    <footer><LicensesLink /></footer>
  </div>
</template>

<style scoped>
.reading-page {
  max-width: 1320px;
  margin-inline: auto;

  /* The bottom clears the small player. */
  padding: clamp(8px, 3vh, 28px) max(20px, 4vw, env(safe-area-inset-left)) 120px;
}

.reading-page::before {
  content: '';
  position: fixed;
  z-index: -1;
  inset: 0;
  background: radial-gradient(90% 80% at 40% 30%, color-mix(in srgb, var(--color-lamp) 60%, transparent), transparent);
}

footer {
  margin-top: 32px;
  text-align: center;
}

nav {
  display: flex;
  justify-content: space-between;
}
</style>
