/**
 * For a page's head, in the syntax of the oldest browsers. It tests the newest features that the page needs,
 * which came with Chrome 111, Safari 16.4 and Firefox 121, and replaces the page with a message if one is lacking.
 */
export const oldBrowserScript = (message: string): string => `try{
if(!(window.AudioContext&&[].toSorted&&[].findLast&&RegExp('(?<=a)')&&window.HTMLDialogElement&&window.CSS
&&CSS.supports('color','color-mix(in srgb,red,red)')&&CSS.supports('selector(:has(a))')&&CSS.supports('width','1cqw')))
throw 0}catch(e){window.isOldBrowser=true;document.addEventListener('DOMContentLoaded',function(){
var p=document.createElement('p');p.setAttribute('role','alert')
p.style.cssText='max-width:30em;margin:20vh auto;padding:24px;font:20px/1.5 serif;background:#fff;color:#000'
p.textContent=${JSON.stringify(message).replaceAll('<', '\\u003C')}
document.body.innerHTML='';document.body.appendChild(p)})}`

declare global {
  interface Window {
    isOldBrowser?: true
  }
}
