// The six line colours are Okabe and Ito's, lightened for the dark page. No chart relies on colour alone.

const LIGHT = `--page:#f5f6f8;--card:#fff;--ink:#1a2029;--soft:#566070;--line:#dde1e7;--warn:#fff5dd;
--c0:#0072b2;--c1:#d55e00;--c2:#009e73;--c3:#c0679a;--c4:#b88000;--c5:#3d9fd6`
const DARK = `--page:#101419;--card:#191f27;--ink:#e7ebf0;--soft:#9ba6b5;--line:#303946;--warn:#392e14;
--c0:#56b4e9;--c1:#f58a42;--c2:#2fc79b;--c3:#e08fbc;--c4:#f0e442;--c5:#9c9cf5`

export const STYLE = `
:root{color-scheme:light dark;${LIGHT}}
@media screen and (prefers-color-scheme:dark){:root{${DARK}}}
*{box-sizing:border-box}
body{margin:0;background:var(--page);color:var(--ink);font:16px/1.5 system-ui,sans-serif;overflow-wrap:anywhere}
main{max-width:920px;margin:auto;padding:28px 16px}
h1{margin:0;font-size:1.7rem;line-height:1.25}
h2{margin:0 0 4px;font-size:1.15rem}
h3{margin:0;font-size:.92rem}
p{margin:0 0 10px}
a{color:var(--c0)}
header{margin:0 0 16px}
header p,footer,.hint,figcaption{color:var(--soft);font-size:.9rem}
header p{margin:4px 0 0}
section,.alert{margin:0 0 14px;padding:18px 24px;background:var(--card);border:1px solid var(--line);border-radius:10px;overflow:hidden}
section>:last-child,.alert>:last-child{margin-bottom:0}
.alert{background:var(--warn)}
.answer{border-top:4px solid var(--c0)}
.lead{font-size:1.2rem;line-height:1.45}
.name{font-weight:600}
.figures{display:flex;flex-wrap:wrap;gap:10px 40px;margin:14px 0}
.figures div{display:flex;flex-direction:column-reverse;justify-content:flex-end}
.figures dt{color:var(--soft);font-size:.85rem}
.figures dd{margin:0;font-size:1.6rem;font-weight:650;line-height:1.25}
figure{margin:12px 0;break-inside:avoid}
svg{display:block;width:100%;height:auto;font:12px system-ui,sans-serif;overflow:visible}
.narrow,.small{max-width:440px}
.narrow{display:none}
.panels{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(300px,100%),1fr));gap:0 28px}
.legend{display:flex;flex-wrap:wrap;gap:2px 18px;margin:10px 0 4px;padding:0;list-style:none;font-size:.85rem}
.legend li{display:flex;align-items:center;gap:6px}
.legend svg{flex:none;width:28px;height:12px}
.scroll{margin:8px 0;overflow-x:auto}
table{border-collapse:collapse;font-size:.88rem;font-variant-numeric:tabular-nums}
th,td{padding:4px 0 4px 22px;border-bottom:1px solid var(--line);text-align:right;white-space:nowrap}
thead th{color:var(--soft);font-weight:500}
tr>:first-child{padding-left:0;text-align:left}
tbody th{font-weight:400}
td small{color:var(--soft);font-size:inherit}
summary{padding:6px 0;color:var(--c0);cursor:pointer;font-size:.9rem}
.part>summary{margin:0 0 10px;color:var(--ink);font-size:1.1rem}
h2.between{margin:26px 0 8px;font-size:1.35rem}
ul.notes{margin:0;padding-left:20px;font-size:.92rem}
pre{margin:0;overflow-x:auto;font-size:.8rem}
@media screen and (max-width:680px){
main{padding:18px 8px}
header,footer,.between,.part>summary{padding-inline:8px}
section,.alert{padding:14px}
h1{font-size:1.35rem}
.lead{font-size:1.08rem}
.figures{display:grid;grid-template-columns:1fr 1fr;gap:10px 16px}
.figures dd{font-size:1.3rem}
.wide{display:none}
.narrow{display:block}
th,td{padding-left:14px}
}`
