import { CONTEXT_OPTIONS, createInaudibleLoop } from '../core/index.ts'

/** What a Play has started, if one was pressed before the engine came */
export interface EarlyPlay {
  context: AudioContext
  loop: HTMLAudioElement
}

declare global {
  interface Window {
    /** Null from when the player takes over */
    earlyPlay?: EarlyPlay | null
  }
}

/** For a page's head. Safari lets a clock or a media element start only within the gesture, so both start there. */
export const earlyPlayScript = (): string => `addEventListener('click',e=>{
if(e.target.closest('[data-plays]')&&window.earlyPlay===undefined){
if(navigator.audioSession)navigator.audioSession.type='playback'
const context=new AudioContext(${JSON.stringify(CONTEXT_OPTIONS)}),loop=(${createInaudibleLoop})()
context.resume();loop.play().catch(()=>{});window.earlyPlay={context,loop}
document.documentElement.dataset.starting=''}})`

export function takeEarlyPlay(): EarlyPlay | undefined {
  const early = window.earlyPlay ?? undefined
  window.earlyPlay = null
  return early
}
