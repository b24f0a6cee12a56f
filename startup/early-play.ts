import { CONTEXT_OPTIONS } from '../core/index.ts'

declare global {
  interface Window {
    /** Null from when the player takes over */
    earlyAudio?: AudioContext | null
  }
}

/** For a page's head. Safari lets a clock start only within the gesture itself, so the context is made there. */
export const earlyPlayScript = (): string => `addEventListener('click',e=>{
if(e.target.closest('[data-plays]')&&window.earlyAudio===undefined){
(window.earlyAudio=new AudioContext(${JSON.stringify(CONTEXT_OPTIONS)})).resume()
document.documentElement.dataset.starting=''}})`

/** The context that a Play has started, if one was pressed before the engine came. */
export function takeEarlyPlay(): AudioContext | undefined {
  const context = window.earlyAudio ?? undefined
  window.earlyAudio = null
  return context
}
