// This goes into sites without its comments and line breaks, so it is written tersely.
// It calls the import f once the stylesheets among the files u apply, and preloads the others.
// With w, the module is behind a wrapper.
function __assetline_import(f,u,w){
  let d=globalThis.document,s=globalThis[Symbol.for("assetline.files")]??={};
  return Promise.all(d?u.map(p=>s[p=new URL(p,import.meta.url).href]??=new Promise((y,n)=>{
    let c=p.endsWith(".css"),l=d.createElement("link");
    if(c&&[...d.styleSheets].some(t=>t.href==p))return y();
    l.rel=c?"stylesheet":"modulepreload";l.href=p;l.nonce=d.querySelector("script[nonce]")?.nonce??"";
    l.onload=y;l.onerror=()=>{delete s[p];l.remove();n(Error("Cannot load "+p))};
    // A stylesheet in the body would otherwise overrule it.
    let b=[...d.querySelectorAll("body link[rel=stylesheet]")].pop();b?b.after(l):d.head.append(l);c||y()
  })):[]).then(f).then(m=>w?Object.defineProperty(m.default,Symbol.toStringTag,{value:"Module"}):m,e=>{
    // As with Vite, a page may handle a chunk that a new release has taken away.
    if(!d||dispatchEvent(Object.assign(new Event("vite:preloadError",{cancelable:!0}),{payload:e})))throw e
  })
}
