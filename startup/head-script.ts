// The few lines that run first in every page. They are text, since they must parse in the oldest browsers.
import { CONTEXT_OPTIONS, createInaudibleLoop, PAGE_FILE } from '../core/index.ts'
import { COMMAND, FAILURE_ID, HANDOVER, type StartData } from './handover.ts'

export interface HeadScriptOptions {
  /** The message for a browser that is too old */
  oldBrowser: string
  /** The message for a page whose scripts fail */
  failure: string
  /** False for a page that a host serves at any address, such as 404.html */
  isFolderPage: boolean
}

export const MESSAGE_STYLE = 'margin:0;padding:14px 20px;font:17px/1.4 georgia,serif;text-align:center;'
  + 'background:#fff;color:#000;position:fixed;z-index:900;top:0;left:0;right:0'

/** JSON that can stand inside a script element */
export const inlineJson = (value: unknown): string => JSON.stringify(value).replaceAll('<', '\\u003C')

const HELPERS = `var handover=window.${HANDOVER}={presses:[]}
function whenParsed(run){document.readyState=='loading'?document.addEventListener('DOMContentLoaded',run):run()}
function say(text){var p=document.createElement('p');p.setAttribute('role','alert');p.textContent=text
p.style.cssText='${MESSAGE_STYLE}';return document.body.appendChild(p)}`

/** Some hosts serve `/album` with no redirect, where every relative address would miss. */
const ADD_SLASH = `if(!/\\/$|\\.html$/.test(location.pathname))
history.replaceState(history.state,'',location.pathname+'/'+location.search+location.hash)`

/** Others refuse an address that ends in a folder. A visit that came by a file's name goes on that way. */
const NAME_FILES = `if(/\\.html$/.test(location.pathname))whenParsed(function(){
[].forEach.call(document.querySelectorAll('a[href$="/"]:not([href*=":"])'),function(a){a.href+='${PAGE_FILE}'})})`

/** The newest features that the page needs came with Chrome 111, Safari 16.4 and Firefox 121. */
const checkBrowser = (message: string): string => `try{
if(!(window.AudioContext&&[].toSorted&&[].findLast&&RegExp('(?<=a)')&&window.HTMLDialogElement&&window.CSS
&&CSS.supports('color','color-mix(in srgb,red,red)')&&CSS.supports('selector(:has(a))')&&CSS.supports('width','1cqw')))
throw 0}catch(e){handover.isOldBrowser=true
return whenParsed(function(){document.body.innerHTML='';say(${inlineJson(message)})})}`

/** A script that did not load, or one of the site's own that threw */
const watchScripts = (message: string): string => `handover.showFailure=function(){whenParsed(function(){
if(!document.getElementById('${FAILURE_ID}'))say(${inlineJson(message)}).id='${FAILURE_ID}'})}
addEventListener('error',function(e){var source=e.target.tagName=='SCRIPT'?e.target.src:e.filename||''
var isOurs=source.indexOf('/_nuxt/')>=0||source.split('#')[0]==location.href.split('#')[0]
if(isOurs&&handover.showFailure)handover.showFailure()},true)`

const MAKE_CONTEXT = `handover.context??=new AudioContext(${JSON.stringify(CONTEXT_OPTIONS)})`

/** To make a clock blocks the page. This does it after the first paint, while the engine is still on its way. */
export const makeClockEarly = (): string => `<script>requestAnimationFrame(()=>setTimeout(()=>{
const handover=window.${HANDOVER}
if(!handover.engine&&!handover.isOldBrowser)${MAKE_CONTEXT}}))</script>`

/** Asked for ahead of the engine, the decoder's probe comes straight after it, and leaves the link to the sound. */
export const preloadProbe = ({ base, outline: { probe } }: StartData): string => `<script>
document.head.append(Object.assign(document.createElement('link'),{rel:'preload',as:'fetch',crossOrigin:'',
href:new Audio().canPlayType('audio/ogg; codecs="opus"')
?${inlineJson(base + probe.opus)}:${inlineJson(base + probe.mp3)}}))</script>`

/**
 * Safari lets a clock or a media element start only within the gesture, so at a Play both start there.
 * The card can be tapped before the HTML has come as far as the Play button.
 */
const catchEarlyPresses = (): string => `addEventListener('click',e=>{
const handover=window.${HANDOVER},command=e.target.closest('[${COMMAND}]')?.getAttribute('${COMMAND}')
if(!command||!handover.presses||handover.isOldBrowser)return
handover.presses.push(command)
if(handover.loop||!/play|toggle/.test(command))return
if(navigator.audioSession)navigator.audioSession.type='playback'
${MAKE_CONTEXT};handover.context.resume()
handover.loop=(${createInaudibleLoop})();handover.loop.play().catch(()=>{})
document.querySelector('[${COMMAND}=toggle]')?.classList.add('loading')})`

/** Two elements, since an old browser cannot parse the second. */
export function headScripts({ oldBrowser, failure, isFolderPage }: HeadScriptOptions): string {
  const addresses = isFolderPage ? [ADD_SLASH, NAME_FILES] : []
  const steps = [HELPERS, ...addresses, checkBrowser(oldBrowser), watchScripts(failure)]
  return `<script>(function(){${steps.join(';\n')}})()</script><script>${catchEarlyPresses()}</script>`
}
