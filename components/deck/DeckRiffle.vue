<script setup lang="ts">
import { useAlbum } from '../../composables/album/useAlbum.ts'
import CardBack from '../card/CardBack.vue'

// The browser runs all of it, so it stays smooth while the page is busy with the new order's sound.
const MOST_CARDS = 18

const { album } = useAlbum()
const count = Math.min(MOST_CARDS, album.cards.length)
</script>

<template>
  <div
    class="riffle"
    aria-hidden="true"
  >
    <div
      v-for="index in count"
      :key="index"
      class="leaf"
      :style="{ '--hand': index % 2 ? -1 : 1, '--up': (index / count).toFixed(3) }"
    >
      <CardBack :picture="album.back" />
    </div>
  </div>
</template>

<style scoped>
.riffle {
  --width: calc(var(--card-width) * var(--riffle-scale));

  position: absolute;
  z-index: 250;
  inset: 50% auto auto 50%;
  pointer-events: none;
}

/* Two packets are gathered and bent up. Their cards fall in turn, from the bottom, and are pushed square. */
.leaf {
  position: absolute;
  inset: calc(var(--width) * -0.8) calc(var(--width) * -0.5);
  overflow: hidden;
  border-radius: calc(var(--width) * 0.05);
  box-shadow: 0 0 0 0.5px rgb(40 25 5 / 55%), 0 2px 5px rgb(0 0 0 / 22%);
  animation:
    packet 1.45s both,
    fall 0.13s calc(0.42s + var(--up) * 0.56s) cubic-bezier(0.5, 0, 0.7, 1) both;
}

@keyframes packet {
  0% {
    translate: calc(var(--hand) * var(--aside) * var(--forwards)) 0;
    rotate: 0deg;
    scale: 1.26;
    animation-timing-function: cubic-bezier(0.3, 0, 0.2, 1);
  }

  24%,
  77% {
    translate: calc(var(--hand) * var(--width) * (0.33 + var(--up) * 0.06)) calc(var(--width) * (0.1 - var(--up) * 0.2));
    rotate: calc(var(--hand) * (-8deg - var(--up) * 9deg));
    scale: 1;
    animation-timing-function: cubic-bezier(0.6, 0, 0.2, 1);
  }

  96%,
  100% {
    translate: 0 calc(var(--width) * (1 - var(--up)) * 0.08);
    rotate: 0deg;
    scale: 1;
  }
}

@keyframes fall {
  from {
    transform:
      perspective(calc(var(--width) * 5))
      translateX(calc(var(--hand) * var(--width) * 0.72))
      rotateY(calc(var(--hand) * (34deg + var(--up) * 26deg)))
      translateX(calc(var(--hand) * var(--width) * -0.5));
  }

  to {
    transform:
      perspective(calc(var(--width) * 5))
      translateX(calc(var(--hand) * var(--width) * 0.5))
      rotateY(0deg)
      translateX(calc(var(--hand) * var(--width) * -0.5));
  }
}
</style>
