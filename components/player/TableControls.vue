<script setup lang="ts">
import { PlayingCardsFan, Shuffle } from '@lucide/vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useView } from '../../composables/view/useView.ts'
import { COMMAND } from '../../startup/handover.ts'
import PlayerTransport from './PlayerTransport.vue'
import ToolButtons from './ToolButtons.vue'

const { t } = useText()
const { state, shuffle } = useDeck()
const { panel, togglePanel } = useView()
</script>

<template>
  <div class="controls">
    <button
      class="pill dare"
      type="button"
      :[COMMAND]="'shuffle'"
      @click="shuffle"
    >
      <Shuffle
        :size="17"
        aria-hidden="true"
      />
      {{ t('shuffle') }}
    </button>
    <button
      class="pill quiet spread"
      type="button"
      :disabled="!state"
      :aria-expanded="panel === 'spread'"
      @click="togglePanel('spread')"
    >
      <PlayingCardsFan
        :size="18"
        :stroke-width="1.5"
        aria-hidden="true"
      />
      {{ t('spread') }}
    </button>
    <PlayerTransport class="transport">
      <template
        v-for="(name, place) in ({ first: 'stop', before: 'stepBack', after: 'stepForward', last: 'queue' } as const)"
        :key="name"
        #[place]
      >
        <ToolButtons
          :names="[name]"
          is-wide-only
        />
      </template>
    </PlayerTransport>
  </div>
</template>

<style scoped>
.controls {
  display: grid;
  grid-template: 'shuffle transport spread' / minmax(0, 1fr) auto minmax(0, 1fr);
  gap: 2px;
  align-items: center;
}

.transport {
  grid-area: transport;
}

/* Where the word has no room beside its icon, it goes below. */
.pill {
  flex-wrap: wrap;
  gap: 1px 6px;
  place-content: center;
  width: 100%;
  max-width: 132px;
  padding-inline: 7px;
  font-size: 0.9rem;
  line-height: 1.1;
  overflow-wrap: anywhere;
}

.dare {
  grid-area: shuffle;
  background: color-mix(in srgb, var(--color-accent) 12%, transparent);
  box-shadow: inset 0 0 0 1.5px var(--color-accent);
  color: var(--color-text);
}

.dare svg,
.spread[aria-expanded='true'] svg {
  color: var(--color-accent);
}

.spread {
  grid-area: spread;
  justify-self: end;
}

.spread[aria-expanded='true'] {
  background: var(--color-hover);
}

@media (hover: hover) {
  .pill:enabled:hover {
    background: var(--color-line);
  }
}

@media (width < 375px) {
  .pill {
    padding-inline: 3px;
    border-radius: 14px;
    font-size: 0.74rem;
  }

  .pill svg {
    width: 100%;
    height: 16px;
  }
}

@media (width >= 1024px) {
  .controls {
    grid-template: 'shuffle spread' 'transport transport' / 3fr 2fr;
    gap: clamp(8px, 2.6vh, 26px) 12px;
  }

  /* Lines the icons up with the text, since a button is wider than its icon. */
  .transport {
    margin-inline: -12px;
  }

  .pill {
    column-gap: 10px;
    max-width: none;
    min-height: 50px;
    border-radius: 25px;
    font-size: 1.05rem;
  }
}
</style>
