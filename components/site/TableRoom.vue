<script setup lang="ts">
import { whenever } from '@vueuse/core'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useLazy } from '../../composables/view/useLazy.ts'
import { useView } from '../../composables/view/useView.ts'
import DeckTable from '../deck/DeckTable.vue'
import NowPlaying from '../player/NowPlaying.vue'
import PlayerTools from '../player/PlayerTools.vue'
import PlayerTransport from '../player/PlayerTransport.vue'
import SeekBar from '../player/SeekBar.vue'
import ShuffleBar from '../player/ShuffleBar.vue'
import SiteMasthead from './SiteMasthead.vue'

const { isQueueOpen, showQueue } = useView()
const { state, isPlaying } = useDeck()

const loadQueue = (): Promise<object> => import('../queue/QueuePanel.vue')
const QueuePanel = useLazy(() => showQueue(false))(loadQueue)
// Once the music is under way, so that the queue still opens in an outage.
whenever(() => isPlaying.value && state.value?.isBuffered, () => loadQueue().catch(() => {}), { once: true })
</script>

<template>
  <main
    class="room"
    :class="{ queued: isQueueOpen }"
  >
    <SiteMasthead class="at-masthead" />
    <DeckTable class="at-table" />
    <div class="console">
      <NowPlaying class="caption detail" />
      <SeekBar class="detail" />
      <PlayerTransport class="buttons" />
      <ShuffleBar class="detail" />
      <PlayerTools class="buttons detail" />
    </div>
    <QueuePanel
      v-if="isQueueOpen"
      class="at-queue"
    />
  </main>
</template>

<style scoped>
.room {
  --title-size: 1.85rem;
  --gutter: clamp(12px, 50vw - 148px, 20px);

  position: absolute;
  inset: 0;
  display: grid;
  grid-template: 'masthead' auto 'table' minmax(0, 1fr) 'console' auto / minmax(0, 1fr);
  padding: max(10px, env(safe-area-inset-top)) 0 max(8px, env(safe-area-inset-bottom));
  overflow: clip;
}

.at-masthead {
  grid-area: masthead;
  padding-inline: var(--gutter);
}

.at-table {
  grid-area: table;
}

.at-queue {
  grid-area: queue;
}

.console {
  position: relative;
  display: grid;
  grid-area: console;
  grid-template-columns: minmax(0, 1fr);
  place-self: center;
  row-gap: clamp(0px, 2vh - 11px, 16px);
  width: min(100%, 560px);
  padding-inline: var(--gutter);
}

.caption {
  text-align: center;
}

/* Lines the icons up with the text, since a button is wider than its icon. */
.buttons {
  margin-inline: -12px;
}

/* Upright: the queue is a sheet below the table. */
@media (aspect-ratio <= 1.15) {
  .queued {
    grid-template: 'masthead' auto 'table' minmax(0, 1fr) 'console' auto 'queue' 46% / minmax(0, 1fr);
    padding-bottom: 0;
  }

  .at-queue {
    margin: 10px -1px -1px;
    border-radius: 18px 18px 0 0;
  }
}

@media (aspect-ratio > 1.15) {
  .room {
    --title-size: clamp(1.7rem, min(3.3vw, 7vh), 3.4rem);
    --console: clamp(350px, 32vw, 540px);
    --album-size: 1rem;
    --primary-size: 52px;
    --tallest-card: 104cqw;

    grid-template: 'table masthead' auto 'table console' minmax(0, 1fr) / minmax(0, 1fr) var(--console);
    padding: 2vh max(2vw, env(safe-area-inset-right)) 2vh env(safe-area-inset-left);
  }

  .console {
    row-gap: 4px;
  }

  .caption {
    text-align: start;
  }
}

/* Sideways, with no room for a third column: the queue takes the place of the details. */
@media (aspect-ratio > 1.15) and (width < 1180px) {
  .queued {
    grid-template: 'table queue' minmax(0, 1fr) 'table console' auto / minmax(0, 1fr) var(--console);
    row-gap: 8px;
  }

  .queued .at-masthead {
    position: absolute;
    clip-path: inset(50%);
  }

  .queued .at-masthead :deep(:is(a, button)) {
    display: none;
  }
}

@media (aspect-ratio <= 1.15), (width < 1180px) {
  .queued .detail {
    display: none;
  }
}

@media (aspect-ratio > 1.15) and (width >= 1180px) {
  .room {
    --album-size: 1.4rem;
    --primary-size: 64px;

    grid-template: 'masthead masthead' auto 'table console' minmax(0, 1fr) / minmax(0, 1fr) var(--console);
    column-gap: 1.5vw;
    padding: 2.6vh 3vw 5vh 2vw;
  }

  .queued {
    --console: clamp(350px, 26vw, 460px);
    --title-size: clamp(1.7rem, 2.6vw, 3rem);

    grid-template: 'masthead masthead queue' auto 'table console queue' minmax(0, 1fr) / minmax(0, 1fr) var(--console) clamp(330px, 24vw, 420px);
    padding-right: 2vw;
  }

  .at-queue {
    margin-bottom: -2.4vh;
  }

  .console {
    row-gap: 1.6vh;
  }

  .caption {
    margin-bottom: 1vh;
  }
}
</style>
