import * as uses from './uses.js'

function inWorker(...call) {
  const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' })
  worker.postMessage(call)
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => ('error' in data ? reject(new Error(data.error)) : resolve(data.result))
    worker.onerror = () => reject(new Error('The worker did not load.'))
  })
}

globalThis.app = { inPage: (name, given) => uses[name](given), inWorker }
